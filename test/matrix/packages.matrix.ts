// Tests as a user writes them, and the manual's recipes, on real packages. None of them opens a connection.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RECIPE_FILES, RECIPE_TESTS } from '../packages/recipes';
import { runTests } from '../runners/support/report';
import { failedWith, filesIn, JEST_TOOLS, passed, Project, type JestRun } from '../support';
import { runOrThrow } from '../support/command';
import { errorsOf, typesProject } from '../types/support';

/** The tests that must fail, and how. All others must pass. */
const FAILURES = {
  'Prisma a transaction that writes nothing': /post\.create\(.*never called/,
  'Prisma under the tag an include that was not expected': 'args.include',
  'Stripe a call that nothing allows': /checkout\.sessions\.create\(.*was not expected/,
  'OpenAI another model': 'body.model: expected "small", received "large"',
  'Octokit another repository': 'params.repo: expected "tea", received "jam"',
  'TypeORM another age': 'parameters.age: expected 18, received 21',
  'Express a function that the request was not given': 'was not given this function',
  'AWS options that were not expected': /expected undefined, received \{ abortSignal/,
  'Nest a lifecycle hook that nothing allows': 'onModuleDestroy() was not expected',
  'React an effect that StrictMode repeats': 'onShow() was called too often',
};

const PRISMA_OFFLINE = {
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
  // Unless one is named, the command downloads a migration engine, which `generate` never runs.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

const folder = join(__dirname, '../packages');
const fixtures = filesIn(join(folder, 'fixtures'));
const testNames = Object.values(fixtures).flatMap((content) => {
  const [, suite] = /^describe\('(.*)'/m.exec(String(content)) ?? [];
  return [...String(content).matchAll(/^ {2}test\('(.*)'/gm)].map(([, name]) => `${suite} ${name}`);
});

let project: Project;
beforeAll(() => {
  const manifests = ['package.json', 'package-lock.json', '.npmrc'];
  project = new Project({
    ...fixtures,
    ...RECIPE_FILES,
    ...Object.fromEntries(manifests.map((name) => [name, readFileSync(join(folder, name))])),
    'jest.config.json': {
      preset: 'traitmock',
      setupFiles: ['./no-network.js'],
      testMatch: ['**/*.test.ts?(x)'],
    },
    'vitest.config.mjs': `import traitmock from 'traitmock/vite';
      export default { plugins: [traitmock()], test: { include: ['**/*.spec.ts'] } };`,
    'tsconfig.vitest.json': {
      extends: './tsconfig.json',
      compilerOptions: { module: 'preserve', types: ['node'], noEmit: true },
      include: ['**/*.spec.ts'],
    },
  });
  runOrThrow(project.root, 'npm', ['ci', '--prefer-offline', '--no-audit', '--no-fund']);
  project.unpack().link(...JEST_TOOLS, 'jest-environment-jsdom', 'vitest');
  for (const copy of ['prisma', 'prisma-with-bugs']) {
    project.symlink(`recipes/${copy}/generated`, 'generated');
  }
});

describe('under the Jest preset, type-checked', () => {
  let run: JestRun;
  beforeAll(() => {
    expect(project.run('prisma', ['generate', '--no-hints'], PRISMA_OFFLINE)).toMatchObject({
      status: 0,
    });
    run = project.jest();
  });

  test('every file compiles, and the mistakes in it do not', () => {
    const broken = Object.values(run.files).filter(({ message }) => /failed to run/.test(message));
    expect(broken).toEqual([]);
    expect(Object.keys(run.tests).sort()).toEqual(
      [...testNames, ...Object.keys(RECIPE_TESTS.jest)].sort(),
    );
  });

  test.each(testNames.filter((name) => !(name in FAILURES)))('passes: %s', (name) => {
    expect(run.tests[name]).toEqual(passed);
  });

  test.each(Object.entries(FAILURES))('fails: %s', (name, message) => {
    expect(run.tests[name]).toEqual(failedWith(message));
  });

  test.each(Object.entries(RECIPE_TESTS.jest))('recipe: %s', (name, verdict) => {
    expect(run.tests[name]).toEqual(verdict);
  });
});

test('the recipes for Vitest compile, pass, and fail with their bugs', () => {
  expect(project.run('tsc', ['-p', 'tsconfig.vitest.json'])).toMatchObject({ status: 0 });
  const { tests, outside } = runTests('vitest', project.root);
  expect({ tests, outside }).toEqual({ tests: RECIPE_TESTS.vitest, outside: '' });
});

test.each(['oldest', 'newest'])('the types give the same verdicts on the %s compiler', (age) => {
  const compiler = project.path(`node_modules/typescript-${age}/bin/tsc`);
  const { mistakes, others, wrongLines } = errorsOf(typesProject('generate'), compiler);
  expect(others).toEqual([]);
  expect(mistakes.map(({ line }) => line)).toEqual(wrongLines);
});
