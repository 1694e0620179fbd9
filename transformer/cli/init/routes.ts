import type { WriteCommand } from '../write-command';
import { setUpJest } from './jest';
import { RUNNERS, type Runner } from './runners';
import type { SetUp } from './set-up';
import { setUpVitest } from './vitest';

/** How mocks reach the tests, and the command that writes the files for it. */
export interface Route {
  readonly name: string;
  readonly command: WriteCommand;
}

export const ROUTES: Record<Runner, (setUp: SetUp) => Route> = {
  vitest: setUpVitest,
  jest: setUpJest,
  mocha: setUpMocha,
  'node-test': setUpNodeTest,
};

const NODE_TEST = /\b(?:node|tsx)\b[^&|;]*?\s--test(?![\w-])/;

/** The test script has the last word, because a project may hold more runners than it uses. */
export function findRunner(setUp: SetUp): Runner | undefined {
  const { test = '', ...scripts } = setUp.manifest.scripts ?? {};
  const runs = (script: string) => (runner: Runner) =>
    (runner === 'node-test' ? NODE_TEST : new RegExp(`\\b${runner}\\b`)).test(script);
  return (
    RUNNERS.find(runs(test)) ??
    RUNNERS.find((runner) => setUp.declares(runner) ?? setUp.manifest[runner]) ??
    RUNNERS.find(runs(Object.values(scripts).join(';'))) ??
    RUNNERS.find((runner) => runner !== 'node-test' && setUp.versionOf(runner))
  );
}

function setUpMocha(setUp: SetUp): Route {
  const hook = 'traitmock/mocha';
  const ends = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'];
  const own = setUp.existing(...ends.map((end) => `.mocharc.${end}`));
  const name = own ?? 'package.json';
  const path = own ? ['require'] : ['mocha', 'require'];
  setUp.need('mocha');
  if (![name, 'package.json'].some((file) => setUp.read(file)?.includes(hook))) {
    setUp.edit(
      name,
      (config) => {
        if (/\.ya?ml$/.test(name)) return false;
        const single = config.string(path);
        return single ? config.replace(path, single, [single, hook]) : config.append(path, hook);
      },
      `added ${hook} to the modules that Mocha requires`,
      `add ${hook} to Mocha's "require" list.`,
    );
  }
  return { command: 'generate', name: 'generated files' };
}

function setUpNodeTest(setUp: SetUp): Route {
  const flag = '--import traitmock/node-test';
  const scripts = setUp.manifest.scripts ?? {};
  if (!Object.values(scripts).join().includes('traitmock/node-test')) {
    const { test = '' } = scripts;
    const changed = test.replace(NODE_TEST, (command) =>
      command.replace(/--test$/, `${flag} --test`),
    );
    setUp.edit(
      'package.json',
      (config) => changed !== test && config.replace(['scripts', 'test'], test, changed),
      `added ${flag} to the test script`,
      `run the tests with: node ${flag} --test`,
    );
  }
  return { command: 'generate', name: 'generated files' };
}
