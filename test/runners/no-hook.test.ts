import { createProject } from '../support';
import { ADVICE, expectLoudFailure, noHookFiles } from './support/no-hook';
import { runTests, timesShown } from './support/report';

jest.setTimeout(300_000);

const project = createProject(noHookFiles(), ['jest', 'vitest', 'mocha']);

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
    expectLoudFailure(runTests(runner, project.root, [...args], { CASE: 'swallowed' }));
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

  test('is not fooled by a handler that swallows uncaught errors', () => {
    const script = "process.on('uncaughtException', () => {}); require('./plain.cjs')";
    const { status, stderr } = project.run('node', ['-e', script], { CASE: 'thrown' });
    expect(stderr).toContain('DoorMock.open("unwanted") was not expected');
    expect(status).toBe(1);
  });

  test.each([
    [0, 1],
    [3, 3],
  ])('turns process.exit(%i) into %i', (given, status) => {
    const script = `require('./plain.cjs'); process.exit(${given})`;
    expect(project.run('node', ['-e', script])).toMatchObject({ status });
  });
});
