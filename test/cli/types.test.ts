import { symlinkSync } from 'node:fs';
import type { Project } from '../support';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';
import { GREETER, has, project, snapshot, tagged } from './support';

jest.setTimeout(180_000);

const ENV = 'traitmock-env.d.ts';
const use = (name: string, from: string) =>
  `import { ${name}Mock } from '${from}';\nnew ${name}Mock().expect_run();\n`;
const envFiles = (where: Project) =>
  Object.keys(snapshot(where)).filter((name) => name.endsWith(ENV));
const compiles = (where: Project, tsconfig?: string) =>
  expect(tsc(where, {}, tsconfig)).toMatchObject({ status: 0, output: '' });

test('writes, checks and updates the file, and leaves it alone on a syntax error', () => {
  const where = project({
    'tsconfig.json': {},
    'src/greeter.ts': GREETER,
    'src/hidden.ts': 'export {};\n/** @mockable */\ninterface Hidden { a(): void }',
    'src/unrelated.ts': 'export const broken = ;',
  });
  expect(traitmock(where, 'types --check')).toMatchObject({ status: 1 });
  expect(has(where, ENV)).toBe(false);
  expect(traitmock(where, 'types')).toMatchObject({
    status: 0,
    stdout: `wrote ${ENV}\n1 mock in 1 file.\n`,
    stderr: expect.stringContaining(
      "src/hidden.ts:2:5 - warning TS77015: 'Hidden' is not exported",
    ),
  });
  const text = where.read(ENV);
  expect(text).not.toContain(where.root);
  expect(traitmock(where, 'types --check', 'src').status).toBe(0);

  for (const broken of [GREETER.replace('}', ''), '/** @mock']) {
    expect(traitmock(where.write({ 'src/greeter.ts': broken }), 'types').status).toBe(3);
    expect(where.read(ENV)).toBe(text);
  }
  where.write({ 'src/greeter.ts': undefined });
  expect(traitmock(where, 'types --check').stdout).toContain(`stale ${ENV}`);
  traitmock(where, 'types');
  expect(where.read(ENV)).not.toContain('Greeter');

  expect(traitmock(where.write({ [ENV]: '// mine' }), 'types').status).toBe(4);
  expect(where.read(ENV)).toBe('// mine');
});

test('goes where include looks, and says what to do about tests outside it', () => {
  const where = project(
    {
      'tsconfig.json': { compilerOptions: { rootDir: 'src', outDir: 'dist' }, include: ['src'] },
      'src/a.ts': tagged('A'),
      'test/fakes.ts': tagged('Fake'),
      'test/a.test.ts': use('A', '../src/a') + use('Fake', './fakes'),
    },
    ['typescript'],
  );
  expect(traitmock(where, 'types').stderr).toContain(
    'test/a.test.ts - warning: no tsconfig selects this file (and 1 more)',
  );
  expect(envFiles(where)).toEqual([`src/${ENV}`]);
  compiles(where);
  expect(Object.keys(snapshot(where, 'dist'))).toEqual(['dist/a.js']);

  const compilerOptions = { noEmit: true, rootDir: '..' };
  where.write({
    'test/tsconfig.json': { extends: '../tsconfig.json', compilerOptions, include: ['.'] },
  });
  expect(traitmock(where, 'types')).toMatchObject({ status: 0, stderr: '' });
  compiles(where, 'test/tsconfig.json');
});

test('says so when no place is selected, or when a build would gain a test file', () => {
  const where = project({ 'tsconfig.json': { files: ['a.ts'] }, 'a.ts': tagged('A') });
  expect(traitmock(where, 'types').stderr).toContain(`Add "${ENV}" to its "files".`);
  where.write({
    'tsconfig.json': {},
    'tsconfig.build.json': { exclude: ['*.test.ts'] },
    'a.test.ts': tagged('Local'),
  });
  expect(traitmock(where, 'types').stderr).toContain(
    'it brings a.test.ts into the build of tsconfig.build.json.',
  );
});

test('two projects that share a folder declare each mock once, whichever came first', () => {
  const compilerOptions = { noEmit: true };
  const where = project(
    {
      'tsconfig.json': { compilerOptions, include: ['src'] },
      'tsconfig.test.json': { compilerOptions, include: ['src', 'test'] },
      'src/a.ts': tagged('A'),
      'test/fakes.ts': tagged('Fake'),
      'test/a.test.ts': use('A', '../src/a') + use('Fake', './fakes'),
    },
    ['typescript'],
  );
  traitmock(where, 'types -p tsconfig.test.json');
  expect(envFiles(where)).toEqual([`test/${ENV}`]);
  expect(where.read(`test/${ENV}`)).toContain('\n// Project: ../tsconfig.test.json\n');
  expect(traitmock(where, 'types')).toMatchObject({ status: 0, stderr: '' });
  expect(envFiles(where)).toEqual([`src/${ENV}`, `test/${ENV}`]);
  compiles(where, 'tsconfig.test.json');
  expect(traitmock(where, 'types -p tsconfig.test.json --check').status).toBe(0);
});

test('serves a solution with references, aliases and a barrel', () => {
  const composite = { composite: true, outDir: 'dist', lib: ['es2022'], skipDefaultLibCheck: true };
  const where = project(
    {
      'tsconfig.json': { files: [], references: [{ path: 'app' }, { path: 'core' }] },
      'core/tsconfig.json': { compilerOptions: composite, include: ['src'] },
      'core/src/a.ts': tagged('A'),
      'core/src/index.ts': "export * from './a';",
      'app/tsconfig.json': {
        compilerOptions: { ...composite, paths: { '@core': ['../core/src/index.ts'] } },
        include: ['src'],
        references: [{ path: '../core' }],
      },
      'app/src/a.test.ts': use('A', '@core'),
    },
    ['typescript'],
  );
  expect(traitmock(where, 'types')).toMatchObject({ status: 0, stderr: '' });
  expect(where.run('tsc', ['-b'])).toMatchObject({ status: 0, output: '' });
  expect(traitmock(where, 'types --check').status).toBe(0);
});

test('reaches a workspace package by its name, so that rootDir still holds', () => {
  const where = project(
    {
      'core/package.json': { name: 'core', exports: './src/index.ts' },
      'core/src/a.ts': tagged('A'),
      'core/src/index.ts': "export * from './a';",
      'app/package.json': {},
      'app/tsconfig.json': {
        compilerOptions: { rootDir: 'src', outDir: 'dist' },
        include: ['src'],
      },
      'app/src/a.test.ts': use('A', 'core'),
    },
    ['typescript'],
  );
  symlinkSync(where.path('core'), where.path('node_modules/core'));
  expect(traitmock(where, 'types -p app')).toMatchObject({ status: 0, stderr: '' });
  expect(where.read(`app/src/${ENV}`)).toContain("declare module 'core'");
  compiles(where, 'app/tsconfig.json');
  expect(traitmock(where, 'generate -p app').stdout).toBe('0 mocks in 0 files, up to date.\n');
});

test('serves an ES module in a CommonJS package under node16', () => {
  const where = project(
    {
      'tsconfig.json': { compilerOptions: { module: 'node16', noEmit: true } },
      'a.mts': tagged('A'),
      'a.test.mts': `${use('A', './a.mjs')}// @ts-expect-error\nnew AMock().expect_walk();`,
    },
    ['typescript'],
  );
  traitmock(where, 'types');
  compiles(where);
});

test('without a tsconfig, keeps to its own package', () => {
  const where = project({ 'packages/a/package.json': {}, 'packages/a/a.ts': tagged('A') });
  expect(traitmock(where, 'types --check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Run this in each, or with -p packages/a.'),
  });
  expect(traitmock(where.write({ 'b.ts': tagged('B') }), 'types')).toMatchObject({
    stdout: `wrote ${ENV}\n1 mock in 1 file.\n`,
    stderr: expect.stringContaining('there is no tsconfig.json, so an editor will not load'),
  });
});
