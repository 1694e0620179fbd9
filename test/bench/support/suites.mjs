// The application's tests on each route, with traitmock and with the route's mock-extended library.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TESTS_PER_FILE, writeApplication } from './application.mjs';
import { usageOf } from './process.mjs';
import { command, linkPackage } from './workspace.mjs';

/** One of its three interfaces uses a type from @types/node. */
const ONE_FILE = 'src/services/service3.test.ts';

const jestConfig = (settings, wrap = '') => ({
  'jest.config.js': `module.exports = ${wrap}({ ${settings}, cacheDirectory: '<rootDir>/.cache', watchman: false });`,
});
const vitestConfig = (head, plugins) => ({
  'vitest.config.mjs': `${head}\nexport default { plugins: [${plugins}], test: { globals: true } };`,
});
const SWC = "transform: { '\\\\.ts$': '@swc/jest' }";

const JEST = { runner: 'jest', args: ['--json'], peer: 'jest-mock-extended' };
const PRESET = {
  ...JEST,
  ours: jestConfig("preset: 'traitmock'"),
  theirs: jestConfig("preset: 'ts-jest'"),
};

const ROUTES = {
  Vitest: {
    runner: 'vitest',
    args: ['run', '--reporter=json'],
    peer: 'vitest-mock-extended',
    ours: vitestConfig("import traitmock from 'traitmock/vite';", 'traitmock()'),
    theirs: vitestConfig('', ''),
    compilerOptions: { module: 'preserve', types: ['node', 'vitest/globals'] },
  },
  'Jest preset': PRESET,
  'Jest with swc': {
    ...JEST,
    ours: jestConfig(SWC, "require('traitmock/jest-config').withMocks"),
    theirs: jestConfig(SWC),
  },
  'type-checked': { ...PRESET, compilerOptions: { isolatedModules: false } },
};

export const UNCHECKED_ROUTES = ['Vitest', 'Jest preset', 'Jest with swc'];
export const PEER = 'mock-extended';

/** traitmock's contenders, by the name of their column. */
const OURS = {
  'Tags, TS 6': { dialect: 'tags' },
  '`mock<T>()`, TS 6': { dialect: 'calls' },
  'Tags, TS 7': { dialect: 'tags', isNative: true },
  '`mock<T>()`, TS 7': { dialect: 'calls', isNative: true },
};

export const isNative = (contender) => OURS[contender].isNative === true;

/** A suite for each contender. ts-jest cannot run on TypeScript 7, so the peer always has 6. */
export function writeSuites(workspace, routeName, size) {
  const route = ROUTES[routeName];
  const contenders = Object.entries({ [PEER]: { dialect: route.peer }, ...OURS }).filter(
    ([, { isNative }]) => !isNative || UNCHECKED_ROUTES.includes(routeName),
  );
  return Object.fromEntries(
    contenders.map(([name, { dialect, isNative }]) => {
      const title = `${routeName} ${size.tests} ${dialect} ${isNative ? 7 : 6}`;
      const folder = writeApplication(workspace, title.toLowerCase().replaceAll(' ', '-'), {
        ...size,
        dialect,
        compilerOptions: { isolatedModules: true, ...route.compilerOptions },
        files: name === PEER ? route.theirs : route.ours,
      });
      linkPackage(folder, 'typescript', workspace, isNative ? 'typescript-7' : 'typescript');
      const args = [command(workspace, route.runner), ...route.args];
      return [name, new Suite(folder, args, size.tests)];
    }),
  );
}

class Suite {
  #edits = 0;

  constructor(folder, args, testFiles) {
    Object.assign(this, { folder, args, testFiles });
  }

  /** Removes all that the runner and traitmock have kept of the project. */
  emptyCaches() {
    for (const cache of ['.cache', 'node_modules/.cache', 'node_modules/.vite']) {
      rmSync(join(this.folder, cache), { recursive: true, force: true });
    }
    return this;
  }

  /** Adds a line to the body of a test. */
  edit() {
    const path = join(this.folder, ONE_FILE);
    const line = `expect(item.id + ${++this.#edits}).toBe(${7 + this.#edits});`;
    writeFileSync(path, readFileSync(path, 'utf8').replace('= setUp();', `$&\n  ${line}`));
    return this;
  }

  runOne() {
    return this.#run([ONE_FILE], 1);
  }

  runAll(workers = 1) {
    return this.#run([`--maxWorkers=${workers}`], this.testFiles);
  }

  #run(args, files) {
    const { output, ...usage } = usageOf(this.folder, [...this.args, ...args]);
    assert.equal(JSON.parse(output).numPassedTests, TESTS_PER_FILE * files);
    return usage;
  }
}
