import type { Files } from '../../support';
import { lifetimeFiles } from './lifetime';
import type { Report, RunnerName } from './report';

export const ADVICE = "Import your runner's hook";
const cases = `
  const door = new DoorMock();
  test('the case', () => {
    door.expect_open('wanted');
    if (process.env.CASE === 'met') door.open('wanted');
    if (process.env.CASE === 'swallowed') swallow(() => new DoorMock().open('unwanted'));
    if (process.env.CASE === 'thrown') new DoorMock().open('unwanted');
  });`;
const mocks = "const { DoorMock, swallow } = require('./mocks.cjs');";

/** One test for each runner, with no hook. The variable CASE says what it does. */
export const noHookFiles = (): Files => ({
  'package.json': { jest: { testRegex: 'globals\\.cjs$', transform: {} } },
  'mocks.cjs': lifetimeFiles()['mocks.cjs'],
  'globals.cjs': `${mocks} const test = it; ${cases}`,
  'node.cjs': `${mocks} const test = require('node:test'); ${cases}`,
  'plain.cjs': `${mocks} const test = (_, body) => body(); ${cases}`,
  'a.test.mjs': `import { DoorMock, swallow } from './mocks.cjs'; import { test } from 'vitest'; ${cases}`,
});

export const NO_HOOK_ARGUMENTS: Record<RunnerName, string[]> = {
  jest: [],
  vitest: [],
  mocha: ['globals.cjs'],
  'node-test': ['node.cjs'],
};

export function expectLoudFailure(report: Report): void {
  const shown = report.output + report.outside;
  expect(shown).toContain(ADVICE);
  expect(shown).toContain('DoorMock.open("wanted") was expected once');
  expect(shown).toContain('DoorMock.open("unwanted") was not expected');
  expect(report.status).toBe(1);
}
