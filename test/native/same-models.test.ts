import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, filesIn } from '../support';
import { nativeProject, tsconfig } from './support';

jest.setTimeout(480_000);

const FOLDERS = [
  ...['shapes', 'in-place', 'refused', 'packages'].map((name) => `generator/fixtures/${name}`),
  'generator/fixtures/format-2/deep',
  'calls/fixtures',
  'native/fixtures',
];

test('both compilers give the same models of the fixtures', () => {
  const files = FOLDERS.flatMap((folder, index) =>
    Object.entries(filesIn(join(checkout, 'test', folder), `${index}/`))
      .filter(([path]) => !path.endsWith('.mock.ts'))
      .map(([path, content]) => [path, String(content).replaceAll('.mock.js', '.js')]),
  );
  // These tests are their own fixtures.
  for (const name of ['empty', 'failures', 'given']) {
    files.push([`${name}.ts`, readFileSync(join(checkout, `test/fake/${name}.test.ts`), 'utf8')]);
  }
  const lib = ['es2023', 'esnext.disposable'];
  const project = nativeProject({
    ...tsconfig({ lib, module: 'nodenext', types: ['node'], allowJs: true }),
    ...Object.fromEntries(files),
  }).link('@types/node', 'axios', 'ioredis', 'pg', 'pino', '@types/express', '@types/pg');
  const { stdout, output } = project.run(process.execPath, [
    join(__dirname, 'support/compare-project.mjs'),
  ]);
  const { tags, calls, problems, ...faults } = JSON.parse(stdout || JSON.stringify({ output }));
  expect(faults).toEqual({ differences: [], fallbacks: [] });
  expect(Math.min(tags, calls, problems)).toBeGreaterThan(30);
});

test('the comparison ignores only the order of members and the numbering of rows', () => {
  const member = (key: string, more = {}) => ({ key, kind: 'property', ...more });
  const tree = (members: object[], ...nested: string[]) => ({
    members,
    nested: nested.map((key) => ({ members: [member(key)] })),
  });
  const table = (...rows: unknown[]) => ({ name: 'T', root: 0, rows });
  const [one, two] = [1, 2].map((value) => ['literal', value]);
  const mock = tree([member('a', { nested: 0 }), member('b')], 'x', 'y');
  const fake = table(['union', [1, 2]], one, two);
  const pairs = [
    [mock, tree([member('b'), member('a', { nested: 1 })], 'y', 'x')],
    [mock, tree([member('a', { nested: 1 }), member('b')], 'x', 'y')],
    [mock, tree([member('a', { nested: 0 }), member('b', { readonly: true })], 'x')],
    [fake, table(['union', [2, 1]], two, one)],
    [fake, table(['union', [2, 1]], one, two)],
  ];
  const script = `const { differencesOf } = require(${JSON.stringify(join(__dirname, 'support/differences.mjs'))});
    console.log(JSON.stringify(${JSON.stringify(pairs)}.map(([a, b]) => differencesOf(a, b).length)));`;
  const { stdout } = nativeProject({}).run(process.execPath, ['-e', script]);
  expect(JSON.parse(stdout)).toEqual([0, 2, 1, 0, 2]);
});
