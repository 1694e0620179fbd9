import { readdirSync } from 'node:fs';
import { createProject, failedWith, type Files, JEST_TOOLS, passed } from '../support';

jest.setTimeout(300_000);

const NAMES = ['a', 'b', 'c'];
const testOf = (member: string) => `import { mock } from 'traitmock';
  import { type Store, StoreMock } from './store';
  test('has it', () => {
    expect(['${member}' in mock<Store>(), '${member}' in new StoreMock()]).toEqual([true, true]);
  });`;
const filesFor = (member: string): Files => ({
  'base.ts': `export interface Base { ${member}(): void }`,
  ...Object.fromEntries(NAMES.map((name) => [`${name}.test.ts`, testOf(member)])),
});
const ALL_PASSED = Object.fromEntries(NAMES.map((name) => [`${name}.test.ts`, passed]));

const FILES: Files = {
  ...filesFor('load'),
  'package.json': {},
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], isolatedModules: true } },
  'store.ts': `import type { Base } from './base';
    /** @mockable */ export interface Store extends Base {}`,
  'tmp/.keep': '',
  // Each process that writes a model has made one.
  'spy.cjs': `const fs = require('node:fs');
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (to.includes('/models/')) fs.appendFileSync('analysed', process.send ? 'worker ' : 'main ');
      renameSync(from, to);
    };`,
};

const SWC = "{ transform: { '\\\\.ts$': '@swc/jest' } }";

function setUp(config: string, packages: string[]) {
  const files = { ...FILES, 'jest.config.js': `module.exports = ${config};` };
  const project = createProject(files, packages);
  const env = { NODE_OPTIONS: '--require ./spy.cjs', TMPDIR: project.path('tmp') };
  const run = (...flags: string[]) => {
    project.write({ analysed: '' });
    // Jest would run a few quick files in its own process, unless it may have to restart one.
    const workers = ['--maxWorkers=2', '--workerIdleMemoryLimit=4GB'];
    const { files } = project.jest([...workers, ...flags], env);
    return { files, analysedBy: [...new Set(project.read('analysed').match(/\w+/g))] };
  };
  return { project, run };
}

test.each([
  ['the preset', "{ preset: 'traitmock' }", JEST_TOOLS],
  ['withMocks', `require('traitmock/jest-config').withMocks(${SWC})`, ['jest', '@swc/jest']],
])('under %s, the main process analyses for all workers', (_, config, packages) => {
  const { project, run } = setUp(config, packages);
  expect(run()).toEqual({ files: ALL_PASSED, analysedBy: ['main'] });

  project.write({
    ...filesFor('save'),
    'refused.test.ts': "import { mock } from 'traitmock'; test('a', () => { mock<string>(); });",
  });
  expect(run()).toEqual({
    files: { ...ALL_PASSED, 'refused.test.ts': failedWith('has no members to mock') },
    analysedBy: ['main'],
  });
  expect(readdirSync(project.path('tmp')).filter((name) => /^traitmock/.test(name))).toEqual([]);
});

test('a worker analyses for itself where the configuration loads nothing of ours', () => {
  const transform = "{ '\\\\.ts$': ['traitmock/jest-transformer', { transformer: '@swc/jest' }] }";
  const config = `{ transform: ${transform}, setupFilesAfterEnv: ['traitmock/jest'] }`;
  expect(setUp(config, ['jest', '@swc/jest']).run()).toEqual({
    files: ALL_PASSED,
    analysedBy: ['worker'],
  });
});

test('a worker that loads the configuration too still asks the main process', () => {
  const own = `{ ...${SWC}, testEnvironment: './environment.js' }`;
  const config = `require('traitmock/jest-config').withMocks(${own})`;
  const { project, run } = setUp(config, ['jest', 'jest-environment-node', '@swc/jest']);
  project.write({
    'environment.js': `require('./jest.config');
      module.exports = require('jest-environment-node').TestEnvironment;`,
  });
  expect(run()).toEqual({ files: ALL_PASSED, analysedBy: ['main'] });
});

test("a tsconfig that the main process cannot read is reported with the worker's test", () => {
  const config = `require('traitmock/jest-config').withMocks(${SWC})`;
  const { project, run } = setUp(config, ['jest', '@swc/jest']);
  project.write({ 'tsconfig.json': { extends: './absent.json' } });
  expect(run().files['a.test.ts']).toEqual(failedWith('is not a valid tsconfig'));
});
