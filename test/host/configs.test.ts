import { readText } from '../../transformer/disk/read';
import { Host } from '../../transformer/host';
import { Project } from '../support';

jest.setTimeout(120_000);

function membersOf(host: Host, file: string, text = readText(file)!) {
  const { mocks, problems } = host.projectFor(file).modelOf(file, text)!;
  expect(problems).toEqual([]);
  return mocks.flatMap(({ members }) => members.map(({ key }) => key)).sort();
}

const child = (from: string) =>
  `import type { Base } from '${from}';\n/** @mockable */\nexport interface Child extends Base { own(): void }\n`;
const BASE = 'export interface Base { base(): Promise<string> }\n';

test('does without a tsconfig, and reads UTF-16 and byte order marks', () => {
  const { root } = new Project({
    'base.ts': Buffer.from(`\ufeff${BASE}`, 'utf16le'),
    'big.ts': Buffer.from(`\ufeff${child('./base')}`, 'utf16le').swap16(),
    'bom.ts': `\ufeff${child('./base')}`,
  });
  const host = new Host({ root, cache: false });
  expect(membersOf(host, `${root}/big.ts`)).toEqual(['base', 'own']);
  expect(membersOf(host, `${root}/bom.ts`)).toEqual(['base', 'own']);
});

test('follows extends, paths and references that are not built, from outside include too', () => {
  const project = new Project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.base.json': { compilerOptions: { paths: { '@lib/*': ['./lib/*'] }, later: true } },
    'tsconfig.app.json': {
      extends: './tsconfig.base.json',
      include: ['src'],
      references: [{ path: './lib' }],
    },
    'lib/tsconfig.json': { compilerOptions: { composite: true, outDir: 'dist' } },
    'lib/base.ts': BASE,
    'src/child.ts': child('@lib/base'),
    'src/other/child.ts': child('@lib/base'),
  });
  const { root } = project;
  const host = new Host({ root, cache: false });
  expect(membersOf(host, `${root}/src/child.ts`)).toEqual(['base', 'own']);
  expect(membersOf(host, `${root}/test/unsaved.ts`, child('@lib/base'))).toEqual(['base', 'own']);

  project.write({ 'lib/base.ts': 'export interface Base { renamed(): void }' });
  host.refresh();
  expect(membersOf(host, `${root}/src/child.ts`)).toEqual(['own', 'renamed']);
});

test('sees global types that nothing imports', () => {
  const { root } = new Project({
    'tsconfig.json': {},
    'globals.ts': 'export {};\ndeclare global { interface Base { base(): void } }',
    'child.ts': '/** @mockable */\nexport interface Child extends Base { own(): void }',
  });
  expect(membersOf(new Host({ root, cache: false }), `${root}/child.ts`)).toEqual(['base', 'own']);
});

test('reads types from a .tsx file, though the tsconfig leaves JSX to the bundler', () => {
  const { root } = new Project({
    'tsconfig.json': {},
    'node_modules/ui/index.d.ts': 'export interface Props { base(): void }',
    'base.tsx': `import type { Props } from 'ui';
      export interface Base extends Props {}
      export const View = () => <p />;`,
    'child.ts': child('./base'),
  });
  expect(membersOf(new Host({ root, cache: false }), `${root}/child.ts`)).toEqual(['base', 'own']);
});
