import { readdirSync, readFileSync, writeFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, passed, Project, type Files } from '../support';
import { greeter, greeterTest, tsconfig, withOptions } from './sources';

jest.setTimeout(300_000);

const FITTING = { typescript: '6.0.3', 'ts-patch': '3.3.0', 'ts-jest': '29.4.0' };

const stubs = (versions: Record<string, string | undefined>): Files =>
  Object.fromEntries(
    Object.entries({ ...FITTING, ...versions }).flatMap(([name, version]) =>
      version ? [[`node_modules/${name}/package.json`, { name, version }]] : [],
    ),
  );

function toolsIn(files: Files) {
  const script = `const { findTools } = require('./node_modules/traitmock/dist/transformer/jest/ts-jest/preflight');
    console.log(JSON.stringify(findTools(process.cwd())));`;
  return JSON.parse(new Project(files).unpack().run('node', ['-e', script]).output);
}

test.each([{}, { typescript: '5.2.2' }, { 'ts-patch': '4.0.1' }])('%j fits', (versions) => {
  expect(toolsIn(stubs(versions))).toHaveProperty('tools');
});

test.each([
  [
    { typescript: '5.9.3', 'ts-patch': '4.0.1' },
    'ts-patch 4.0.1 does not work with typescript 5.9.3.',
    'ts-patch@3',
  ],
  [{ typescript: '5.1.6' }, 'typescript 5.1.6 is older than 5.2.', 'typescript@6'],
  [{ 'ts-jest': '29.1.0' }, 'ts-jest 29.1.0 is older than 29.4.', 'ts-jest@29'],
])('%j does not', (versions, cause, install) => {
  expect(toolsIn(stubs(versions))).toMatchObject({
    causes: [cause],
    fix: `npm install -D ${install}`,
  });
});

test('a project that has ts-patch is told why its types are not checked', () => {
  const files = {
    ...stubs({ typescript: '7.1.2' }),
    'greeter.ts': greeter,
    'a.test.ts': greeterTest('a'),
  };
  const { tests, stderr } = createProject(files, ['jest']).jest();
  expect(tests).toEqual({ a: passed });
  expect(stderr.split('\n').slice(0, 3)).toEqual([
    'traitmock compiles with its own compiler, so types are not checked:',
    '  - typescript 7.1.2 lacks the compiler API that ts-jest and ts-patch need.',
    'Fix: npm install -D typescript@6',
  ]);
});

test.each([
  [{ astTransformers: { before: [] } }, 'astTransformers'],
  [{ tsconfig: { isolatedModules: false } }, 'isolatedModules: false'],
])("%j names the missing tools, with the project's package manager", (options, name) => {
  const files = { 'package.json': withOptions(options), 'pnpm-lock.yaml': '', 'a.test.ts': '' };
  const { message } = createProject(files, ['jest']).jest().files['a.test.ts'];
  expect(
    message
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean)
      .slice(1),
  ).toEqual([
    `The option \`${name}\` needs ts-jest and ts-patch:`,
    '- typescript is not installed.',
    '- ts-patch is not installed.',
    '- ts-jest is not installed.',
    'Fix: pnpm add -D typescript@6 ts-patch@3 ts-jest@29',
  ]);
});

test('the patched compiler survives a preload that prints, and damage to its cache', () => {
  const project = createProject(
    {
      'tsconfig.json': tsconfig({ isolatedModules: true }),
      'a.test.ts': "test('a', () => {});",
      'preload.js': "console.log('tracing started: ok');",
    },
    ['typescript', 'ts-jest', 'jest'],
  );
  // A copy, so that the cache beside it is this project's own.
  cpSync(join(checkout, 'node_modules/ts-patch'), project.path('node_modules/ts-patch'), {
    recursive: true,
  });
  const { dependencies } = JSON.parse(project.read('node_modules/ts-patch/package.json'));
  project.link(...Object.keys(dependencies));
  expect(
    project.jest([], { NODE_OPTIONS: `--require ${project.path('preload.js')}` }).tests,
  ).toEqual({ a: passed });

  const folder = project.path('node_modules/.cache/traitmock');
  const kept = readdirSync(folder).filter((name) => name.startsWith('compiler-'));
  expect(kept.length).toBeGreaterThan(0);
  for (const name of kept)
    writeFileSync(join(folder, name), readFileSync(join(folder, name)).subarray(0, 99_000));
  expect(project.write({ 'a.test.ts': "test('b', () => {});" }).jest().tests).toEqual({
    b: passed,
  });
});
