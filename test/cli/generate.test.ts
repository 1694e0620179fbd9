import { statSync } from 'node:fs';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';
import { GREETER, has, project, snapshot, tagged } from './support';

jest.setTimeout(180_000);

const SRC = { 'tsconfig.json': { include: ['src'] } };

test('writes, checks, updates and removes siblings', () => {
  const where = project({
    ...SRC,
    'src/greeter.ts': GREETER,
    'src/moved.ts': tagged('Moved'),
    'src/untagged.ts': tagged('Untagged'),
    'src/mine.mock.ts': 'export const mine = 1;',
    'test/fakes.ts': tagged('Outside'),
    'test/gone.ts': tagged('Gone'),
  });
  const before = snapshot(where);
  expect(where.run('traitmock', ['generate', '--check'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^missing src\/greeter.mock.ts\n.*Run `traitmock generate`/s),
  });
  expect(snapshot(where)).toEqual(before);

  expect(traitmock(where, 'generate')).toMatchObject({ status: 0, stderr: '' });
  expect(where.read('test/fakes.mock.ts')).toContain('OutsideMock');
  expect(JSON.stringify(snapshot(where))).not.toContain(where.root);
  expect(traitmock(where, 'generate --check')).toMatchObject({
    status: 0,
    output: '5 mocks in 5 files, up to date.\n',
  });

  const written = statSync(where.path('test/fakes.mock.ts')).mtimeMs;
  where.write({
    'src/greeter.ts': GREETER.replace('greet(', 'hail('),
    'src/moved.ts': undefined,
    'src/untagged.ts': 'export interface Untagged {}',
    'test/gone.ts': undefined,
  });
  expect(traitmock(where, 'generate').output.split('\n')).toEqual([
    'updated src/greeter.mock.ts',
    'removed src/moved.mock.ts',
    'removed src/untagged.mock.ts',
    'removed test/gone.mock.ts',
    '2 mocks in 2 files.',
    '',
  ]);
  expect(statSync(where.path('test/fakes.mock.ts')).mtimeMs).toBe(written);
  expect(has(where, 'src/mine.mock.ts')).toBe(true);
});

test('a syntax error leaves alone the output that depends on it, and no other', () => {
  const where = project({
    ...SRC,
    'src/base.ts': 'export interface Base { a(): void; b(): void }',
    'src/child.ts': `import type { Base } from './base';\n/** @mockable */\nexport interface Child extends Base {}`,
    'src/half.ts': tagged('Half'),
    'src/greeter.ts': GREETER,
  });
  traitmock(where, 'generate');
  const before = snapshot(where);
  where.write({
    'src/base.ts': 'export interface Base { a(: void',
    'src/half.ts': '/** @mock',
    'src/greeter.mock.ts': `${before['src/greeter.mock.ts']}<<<<<<< HEAD\n`,
  });
  const outcome = traitmock(where, 'generate');
  expect(outcome.status).toBe(3);
  expect(outcome.stderr).toMatch(/^src\/base.ts:1:\d+ - error TS\d+: .*\n.*left as it is/m);
  expect(outcome.stderr).toContain('src/half.ts:1:10 - error');
  for (const name of ['child', 'half', 'greeter']) {
    expect(where.read(`src/${name}.mock.ts`)).toBe(before[`src/${name}.mock.ts`]);
  }
});

test('warns of what only a transformer can mock, and fails on the rest', () => {
  const where = project({
    'now.ts': '/** @mockable */\nexport function now() { return 1; }',
    'hidden.ts': 'export {};\n/** @mockable */\ninterface Hidden { a(): void }',
  });
  expect(traitmock(where, 'generate')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /hidden.ts:2:5 - warning TS77015.*now.ts:1:5 - warning TS77016: 'now' is a function, and only a transformer/s,
    ),
  });
  where.write({ 'union.ts': '/** @mockable */\nexport type U = { a: 1 } | { b: 1 };' });
  expect(traitmock(where, 'generate')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('union.ts:1:5 - error TS77005'),
  });
  where.write({ 'greeter.ts': GREETER, 'greeter.mock.ts': '// mine', 'other.ts': tagged('Other') });
  expect(traitmock(where, 'generate')).toMatchObject({
    status: 4,
    stderr: expect.stringContaining(
      'greeter.mock.ts - error: it cannot be written, because traitmock did not generate it.',
    ),
  });
  expect(where.read('greeter.mock.ts')).toBe('// mine');
  expect(has(where, 'other.mock.ts')).toBe(true);
});

test("keeps off another tsconfig's files, and another package's", () => {
  const where = project({
    'tsconfig.base.json': {},
    'tsconfig.a.json': {
      extends: './tsconfig.base.json',
      include: ['a'],
      exclude: ['**/*.mock.ts'],
    },
    'tsconfig.b.json': { extends: './tsconfig.base.json', include: ['b'] },
    'nested/package.json': {},
    ...Object.fromEntries(
      ['a/gone', 'b/gone', 'b/kept', 'nested/gone'].map((name) => [`${name}.ts`, GREETER]),
    ),
  });
  traitmock(where, 'generate');
  traitmock(where, 'generate', 'nested');
  where.write({ 'a/gone.ts': undefined, 'b/gone.ts': undefined, 'nested/gone.ts': undefined });
  where.write({ 'b/kept.ts': 'export {};', 'b/new.ts': GREETER });
  expect(traitmock(where, 'generate -p tsconfig.a.json').output).toBe(
    'removed a/gone.mock.ts\n0 mocks in 0 files.\n',
  );
  for (const kept of ['nested/gone', 'b/gone', 'b/kept']) {
    expect(has(where, `${kept}.mock.ts`)).toBe(true);
  }
});

test('siblings compile and run under nodenext, for every extension and beside the env file', () => {
  const names = { Plain: 'plain.js', Esm: 'esm.mjs', Cjs: 'cjs.cjs', View: 'view.js' };
  const where = project(
    {
      'package.json': { type: 'module' },
      'tsconfig.json': {
        compilerOptions: {
          module: 'nodenext',
          jsx: 'react',
          outDir: 'dist',
          rootDir: 'src',
          types: ['node'],
        },
        include: ['src'],
      },
      'src/plain.ts': '/** @mockable */\nexport class Plain { run(): void {} }',
      'src/esm.mts': tagged('Esm'),
      'src/cjs.cts': tagged('Cjs'),
      'src/view.tsx': tagged('View'),
      'src/main.ts': [
        ...Object.entries(names).map(
          ([name, file]) => `import { ${name}Mock } from './${file.replace('.', '.mock.')}';`,
        ),
        ...Object.keys(names).map(
          (name) =>
            `{ const m = new ${name}Mock(); m.expect_run(); m.run(); console.log('${name}'); }`,
        ),
      ].join('\n'),
    },
    ['typescript', '@types/node'],
  );
  expect(traitmock(where, 'types').status).toBe(0);
  expect(traitmock(where, 'generate').status).toBe(0);
  expect(tsc(where)).toMatchObject({ status: 0, output: '' });
  expect(where.run('node', ['dist/main.js']).output).toBe('Plain\nEsm\nCjs\nView\n');
  expect(traitmock(where, 'types --check').status).toBe(0);
  expect(traitmock(where, 'generate --check').status).toBe(0);
});

test('follows the import endings that the project writes, where the options allow any', () => {
  const where = project({
    'tsconfig.json': { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' } },
    'greeter.ts': GREETER,
  });
  traitmock(where, 'generate');
  expect(where.read('greeter.mock.ts')).toContain("from './greeter';");
  where.write({ 'index.ts': "export * from './greeter.js';" });
  traitmock(where, 'generate');
  expect(where.read('greeter.mock.ts')).toContain("from './greeter.js';");
});

test('the manual shows the real format', () => {
  const where = project({ 'greeter.ts': GREETER });
  traitmock(where, 'generate');
  expect(where.read('node_modules/traitmock/docs/cli.md')).toContain(where.read('greeter.mock.ts'));
});
