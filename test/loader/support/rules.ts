import { join } from 'node:path';
import { Folder } from '../../matrix/support/folder';
import { RUNNER_MODULE } from '../../matrix/support/routes';
import type { Report } from '../../runners/support/report';
import { failedWith, filesIn, passed, type Project } from '../../support';

const APP = filesIn(join(__dirname, '../fixtures/app'));
const REGISTER = 'traitmock/register';

/** What is loaded ahead of the tests, in that order. */
const LOADERS = {
  'tsx first': ['tsx', REGISTER],
  'tsx last': [REGISTER, 'tsx'],
  'type stripping': [REGISTER],
};

export type Setup = [
  runner: 'node-test' | 'mocha',
  loaders: keyof typeof LOADERS,
  type: 'module' | 'commonjs' | 'none',
];

export const VERDICTS = {
  'mocks a type with its base': passed,
  'leaves an expectation unmet': failedWith(
    /greet\("nobody"\) was expected[^]*src\/app\.test\.ts:18\b/,
  ),
  'redirects a function': passed,
  'keeps the lines of a file with mocks': passed,
  'reads a file with mocks as it is': passed,
  'mocks a type of a CommonJS file': passed,
  'mocks a type of the test file': passed,
  'gives a mock by name to an ES module': passed,
  'has mocks in a worker thread': passed,
};

/** fixtures/app. Tests that give one name share its cache, and each sets the files anew. */
export function appIn(install: Project, name: string, type: Setup[2] = 'module'): Folder {
  const compilerOptions = { module: 'nodenext', target: 'es2022', lib: ['es2022'], types: [] };
  return new Folder(install, name, {
    ...APP,
    'package.json': type === 'none' ? {} : { type },
    'tsconfig.json': { compilerOptions: { ...compilerOptions, strict: true } },
    'src/runner.ts': RUNNER_MODULE['node-test'],
    // Mocha looks for a package from its own folder, which may be a link to the checkout.
    'hook.cjs': "require('traitmock/mocha');",
    '.mocharc.json': { timeout: 0 },
  });
}

export function runApp(app: Folder, [runner, loaders]: Setup, env: object = {}): Report {
  app.write({ 'src/runner.ts': RUNNER_MODULE[runner] });
  // Mocha keeps only one --import of its own, and worker threads do not inherit its --require.
  const [flag, hook] =
    runner === 'mocha'
      ? ['--node-option=import', '--require=./hook.cjs']
      : ['--import', '--import=traitmock/node-test'];
  const flags = [...LOADERS[loaders].map((name) => `${flag}=${name}`), hook];
  return app.test(runner, [...flags, 'src/app.test.ts'], env);
}

export function expectLoaderVerdicts(install: Project, setup: Setup): void {
  const type = setup[2];
  const report = runApp(appIn(install, `loader-${type}`, type), setup);
  expect(report.outside).not.toMatch(/Error/);
  expect(report.tests).toEqual(VERDICTS);
}

/** Needs Node's type stripping. */
export function expectSameCoverage(install: Project): void {
  const app = appIn(install, 'loader coverage');
  app.write({ 'covers.test.ts': "import { age } from './src/clock.ts'; age(1);" });
  const coverageWith = (...flags: string[]): string | undefined => {
    const coverage = ['--enable-source-maps', '--experimental-test-coverage'];
    const output = app.must('node', ...coverage, ...flags, '--test', 'covers.test.ts');
    return /clock\.ts +\|.*/.exec(output)?.[0];
  };
  const without = coverageWith();
  expect(without).toContain('66.67');
  expect(coverageWith(`--import=${REGISTER}`)).toBe(without);
}
