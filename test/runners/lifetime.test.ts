import { createProject, failedWith, passed } from '../support';
import { expectLifetimeRules, LIFETIME_ARGUMENTS, lifetimeFiles } from './support/lifetime';
import { runTests, timesShown } from './support/report';

jest.setTimeout(300_000);

const TOOLS = ['jest', '@jest/globals', 'vitest', 'mocha'];
const project = createProject(lifetimeFiles(), TOOLS);
// Mocha resolves --require from its own folder, which here is behind a link.
const env = { NODE_PATH: project.path('node_modules') };

test.each([
  ['jest', []],
  ['vitest', ['--pool=forks']],
  ['vitest', ['--pool=threads', '--sequence.hooks=list']],
  ['vitest', ['--pool=vmThreads']],
  ['node-test', []],
  ['mocha', []],
  ['mocha', ['--parallel', '--jobs=2']],
] as const)('%s %j keeps the rules of lifetime', (runner, flags) => {
  const args = [...flags, ...LIFETIME_ARGUMENTS[runner]];
  expectLifetimeRules(runner, runTests(runner, project.root, args, env));
});

describe('the hook imported by the test file', () => {
  const body = (name: string): string => `
    const door = new DoorMock();
    door.expect_open('${name} top');
    test('${name} passes', () => {});
    test('${name} fails', () => void door.expect_open('${name}'));`;
  const vitestFile = (name: string): string => `
    import './early.mjs';
    import 'traitmock/vitest';
    import { test } from 'vitest';
    import { DoorMock } from './mocks.cjs';
    ${body(name)}`;
  const commonJs = (hook: string, test: string): string => `
    require('traitmock/${hook}');
    const { DoorMock } = require('./mocks.cjs');
    const test = ${test};
    ${body('a')}`;
  const imported = createProject(
    {
      'package.json': { jest: { testRegex: 'jest\\.cjs$', transform: {} } },
      'mocks.cjs': project.read('mocks.cjs'),
      'early.mjs': `import { DoorMock } from './mocks.cjs'; new DoorMock().expect_open('early');`,
      'a.test.mjs': vitestFile('a'),
      'b.test.mjs': vitestFile('b'),
      'jest.cjs': commonJs('jest', 'it'),
      'mocha.cjs': commonJs('mocha', 'it'),
      'node.cjs': commonJs('node-test', "require('node:test')"),
    },
    TOOLS,
  );
  const verdicts = (name: string): object => ({
    [`${name} passes`]: passed,
    [`${name} fails`]: failedWith(`DoorMock.open("${name}") was expected once`),
  });

  test.each([
    ['jest', []],
    ['mocha', ['mocha.cjs']],
    ['node-test', ['node.cjs']],
  ] as const)('works under %s', (runner, args) => {
    const report = runTests(runner, imported.root, [...args]);
    expect(report.tests).toEqual(verdicts('a'));
    expect(report.outside).toContain('DoorMock.open("a top") was expected once');
  });

  test.each(['forks', 'threads'])('serves every file of a Vitest %s worker', (pool) => {
    const args = ['--no-isolate', '--maxWorkers=1', `--pool=${pool}`];
    const report = runTests('vitest', imported.root, args);
    expect(report.tests).toEqual({ ...verdicts('a'), ...verdicts('b') });
    for (const key of ['a top', 'b top', 'early']) {
      expect(timesShown(report, `DoorMock.open("${key}") was expected once`)).toBe(1);
    }
  });

  test.each([
    ['jest', ['-t', 'nothing']],
    ['vitest', ['-t', 'nothing']],
    ['mocha', ['mocha.cjs', '--grep', 'nothing']],
    ['node-test', ['--test-name-pattern=nothing', 'node.cjs']],
  ] as const)('verifies nothing in a file of which %s runs no test', (runner, args) => {
    expect(runTests(runner, imported.root, [...args])).toMatchObject({ status: 0 });
  });
});

test.each([
  ['jest', 'traitmock/jest must load before the tests start'],
  ['vitest', 'traitmock/vitest must load in a test run of Vitest 4.1 or later'],
  ['mocha', 'traitmock/mocha cannot find Mocha'],
])('traitmock/%s says so when its runner is missing', (hook, message) => {
  const { status, stderr } = createProject({}, []).run('node', [
    '-r',
    `traitmock/${hook}`,
    '-e',
    '',
  ]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
});
