import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Host } from '../../transformer/host';
import { Analyser } from '../../transformer/host/programs/analyser';
import { type Files, Project } from '../support';

jest.setTimeout(240_000);

const STORE = `import type { One } from './one'; /** @mockable */ export interface Store extends One, Ambient {}`;

const FILES = {
  'tsconfig.json': { compilerOptions: { lib: ['es5'], paths: { lib: ['./absent.ts'] } } },
  'store.ts': STORE,
  'one.ts':
    "const text = `\n/*`; type Base = import('./base').Base; export interface One extends Base {} /* */",
  'base/index.ts': `import type { Packaged } from 'lib'; export interface Base extends Packaged { load(): void }`,
  'node_modules/lib/package.json': { name: 'lib', types: 'old.d.ts' },
  'node_modules/lib/old.d.ts': 'export interface Packaged {}',
  'node_modules/lib/new.d.ts': 'export interface Packaged { moved(): void }',
  'ambient.d.ts': 'interface Ambient {}',
  'store.test.ts': "import './store'; const body = 1;",
};

const analyses = jest.spyOn(Analyser.prototype, 'modelOf');

function ask({ root }: Project, host = new Host({ root })) {
  analyses.mockClear();
  const file = `${root}/store.ts`;
  const members = host.projectFor(file).modelOf(file, STORE)!.mocks[0].members;
  return {
    members: members
      .map(({ key }) => key)
      .sort()
      .join(),
    analysed: analyses.mock.calls.length > 0,
  };
}

const EDITS: [string, Files, string][] = [
  ['a deep import', { 'base/index.ts': FILES['base/index.ts'].replace('load', 'save') }, 'save'],
  [
    "a package's declarations",
    { 'node_modules/lib/old.d.ts': 'export interface Packaged { packaged(): void }' },
    'load,packaged',
  ],
  ["a package's entry", { 'node_modules/lib/package.json': { types: 'new.d.ts' } }, 'load,moved'],
  [
    'a global declaration',
    { 'ambient.d.ts': 'interface Ambient { ambient(): void }' },
    'ambient,load',
  ],
  [
    'a new augmentation',
    { 'extra.ts': "export {}; declare module './one' { interface One { added(): void } }" },
    'added,load',
  ],
  [
    'a file that takes over an import',
    { 'base.ts': 'export interface Base { near(): void }' },
    'near',
  ],
  [
    'the tsconfig',
    {
      'tsconfig.json': {
        compilerOptions: { lib: ['es5'], paths: { lib: ['./node_modules/lib/new.d.ts'] } },
      },
    },
    'load,moved',
  ],
];

test.each(EDITS)(
  'an edit to %s reaches a new host, and one that is refreshed',
  (_, edit, members) => {
    const project = new Project(FILES);
    const running = new Host({ root: project.root, cache: false });
    expect(ask(project, running).members).toBe('load');
    expect(ask(project).members).toBe('load');
    expect(running.refresh()).toBe(false);

    project.write(edit);
    expect(ask(project)).toEqual({ members, analysed: true });
    expect(running.refresh()).toBe(true);
    expect(ask(project, running).members).toBe(members);
  },
);

test('a model is kept until something that it depends on changes', () => {
  const project = new Project(FILES);
  expect(ask(project)).toEqual({ members: 'load', analysed: true });
  project.write({ 'store.test.ts': "import './store'; const body = 2;", 'new.ts': 'export {};' });
  expect(ask(project)).toEqual({ members: 'load', analysed: false });
  expect(ask(project, new Host({ root: project.root, cache: false })).analysed).toBe(true);
});

test('files that are written anew with the same text are read once more, and edits still show', () => {
  const modules = Array.from({ length: 20 }, (_, index) => [`module${index}.ts`, 'export {};']);
  const files = { ...FILES, ...Object.fromEntries(modules) };
  const project = new Project(files);
  // A file has a stamp only once it is two seconds old.
  using _clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 600_000);
  using reads = jest.spyOn(jest.requireActual('node:fs'), 'readFileSync');
  const readsModules = () => {
    reads.mockClear();
    expect(ask(project)).toEqual({ members: 'load', analysed: false });
    return reads.mock.calls.some(([path]) => String(path).endsWith('/module0.ts'));
  };
  ask(project);
  expect(readsModules()).toBe(false);
  project.write(files);
  expect([readsModules(), readsModules()]).toEqual([true, false]);

  project.write({ 'base/index.ts': FILES['base/index.ts'].replace('load', 'save') });
  expect(ask(project)).toEqual({ members: 'save', analysed: true });
});

test.each([
  ['altered', (text: string) => text.replaceAll('"load"', '"lead"')],
  ['cut short', (text: string) => text.slice(0, -9)],
  ['emptied', () => ''],
])('a cache entry that was %s is made anew', (_, damage) => {
  const project = new Project(FILES);
  ask(project);
  const folder = project.path('node_modules/.cache');
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) writeFileSync(path, damage(readFileSync(path, 'utf8')));
  }
  expect(ask(project)).toEqual({ members: 'load', analysed: true });
  expect(ask(project).analysed).toBe(false);
});

test('a linked package that has not been built gives its sources, through project references', () => {
  const project = new Project({
    'tsconfig.json': { include: ['*.ts'], references: [{ path: './lib' }] },
    'store.ts': STORE,
    'one.ts': "export type { One } from 'lib'; declare global { interface Ambient {} }",
    'lib/package.json': { name: 'lib', exports: './dist/index.js' },
    'lib/tsconfig.json': {
      compilerOptions: { composite: true, outDir: 'dist', paths: { '~': ['./own.ts'] } },
    },
    'lib/index.ts': "export * from '~';",
    'lib/own.ts': 'export interface One { first(): void }',
  }).symlink('node_modules/lib', 'lib');
  expect(ask(project).members).toBe('first');
  expect(
    ask(project.write({ 'lib/own.ts': 'export interface One { second(): void }' })).members,
  ).toBe('second');
});
