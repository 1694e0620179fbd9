import { createProject } from '../support';
import { lifetimeFiles } from './support/lifetime';
import { runTests, timesShown } from './support/report';

jest.setTimeout(300_000);

const ADVICE = "Import your runner's hook";
const cases = `
  const door = new DoorMock();
  test('the case', () => {
    door.expect_open('wanted');
    if (process.env.CASE === 'met') door.open('wanted');
    if (process.env.CASE === 'swallowed') swallow(() => new DoorMock().open('unwanted'));
    if (process.env.CASE === 'thrown') new DoorMock().open('unwanted');
  });`;
const mocks = "const { DoorMock, swallow } = require('./mocks.cjs');";
const project = createProject(
  {
    'package.json': { jest: { testRegex: 'globals\\.cjs$', transform: {} } },
    'mocks.cjs': lifetimeFiles()['mocks.cjs'],
    'globals.cjs': `${mocks} const test = it; ${cases}`,
    'node.cjs': `${mocks} const test = require('node:test'); ${cases}`,
    'plain.cjs': `${mocks} const test = (_, body) => body(); ${cases}`,
    'a.test.mjs': `import { DoorMock, swallow } from './mocks.cjs'; import { test } from 'vitest'; ${cases}`,
  },
  ['jest', 'vitest', 'mocha'],
);

describe.each([
  ['jest', []],
  ['vitest', ['--pool=forks']],
  ['vitest', ['--pool=threads']],
  ['mocha', ['globals.cjs']],
  ['mocha', ['--exit', 'globals.cjs']],
  ['mocha', ['--parallel', '--jobs=2', 'globals.cjs']],
  ['node-test', ['node.cjs']],
] as const)('%s %j without a hook', (runner, args) => {
  test('passes when all is met', () => {
    const { status, output } = runTests(runner, project.root, [...args], { CASE: 'met' });
    expect({ status, output }).toEqual({ status: 0, output: expect.not.stringContaining(ADVICE) });
  });

  test('fails loudly for what nothing verified', () => {
    const report = runTests(runner, project.root, [...args], { CASE: 'swallowed' });
    const shown = report.output + report.outside;
    expect(shown).toContain(ADVICE);
    expect(shown).toContain('DoorMock.open("wanted") was expected once');
    expect(shown).toContain('DoorMock.open("unwanted") was not expected');
    expect(report.status).toBe(1);
  });
});

test.each(['jest', 'vitest'] as const)('%s does not repeat what failed a test', (runner) => {
  const report = runTests(runner, project.root, [], { CASE: 'thrown' });
  expect(timesShown(report, 'DoorMock.open("unwanted") was not expected')).toBe(1);
  expect(report.outside).toContain('DoorMock.open("wanted") was expected once');
});

describe('plain Node', () => {
  test('exits with 0 when all is met', () => {
    expect(project.run('node', ['plain.cjs'], { CASE: 'met' })).toMatchObject({
      status: 0,
      output: '',
    });
  });

  test.each(['swallowed', 'thrown'])('shows a %s failure once, and exits with 1', (CASE) => {
    const { status, stderr } = project.run('node', ['plain.cjs'], { CASE });
    expect(stderr.match(/"unwanted"\) was not expected/g)).toHaveLength(1);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(ADVICE) });
  });

  test.each([
    [0, 1],
    [3, 3],
  ])('turns process.exit(%i) into %i', (given, status) => {
    const script = `require('./plain.cjs'); process.exit(${given})`;
    expect(project.run('node', ['-e', script])).toMatchObject({ status });
  });
});
