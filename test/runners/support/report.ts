import * as fs from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters as plain } from 'node:util';
import { run, type Outcome, type Verdict } from '../../support';
import type { Environment } from '../../support/command';

export type RunnerName = 'jest' | 'vitest' | 'node-test' | 'mocha';

/** A run of any of the four runners, in one shape. */
export interface Report extends Outcome {
  /** By the test's own title. The status is 'passed', 'failed' or 'skipped'. */
  tests: Record<string, Verdict>;
  /** The failures of suites, files and the run as a whole. */
  outside: string;
}

const reporter = (name: string): string => join(__dirname, '../fixtures/reporters', name);

const COMMANDS: Record<RunnerName, (folder: string, report: string) => string[]> = {
  jest: (folder) => [
    'jest',
    ...['--no-watchman', '--runInBand', `--cacheDirectory=${join(folder, 'node_modules/.jest')}`],
    ...['--reporters=default', `--reporters=${reporter('jest-reporter.cjs')}`, '--ci'],
  ],
  vitest: () => [
    'vitest',
    'run',
    '--reporter=default',
    `--reporter=${reporter('vitest-reporter.mjs')}`,
  ],
  mocha: () => ['mocha', `--reporter=${reporter('mocha-reporter.cjs')}`],
  'node-test': (_folder, report) => [
    ...['node', '--test', '--test-reporter=spec', '--test-reporter-destination=stdout'],
    `--test-reporter=${reporter('node-reporter.mjs')}`,
    `--test-reporter-destination=${report}`,
  ],
};

export function runTests(
  runner: RunnerName,
  folder: string,
  args: string[] = [],
  env: Environment = {},
): Report {
  const REPORT = join(folder, '.report');
  fs.rmSync(REPORT, { force: true });
  const [command, ...flags] = COMMANDS[runner](folder, REPORT);
  const outcome = run(folder, command, [...flags, ...args], { ...env, REPORT });
  const json = fs.existsSync(REPORT) && fs.readFileSync(REPORT, 'utf8');
  if (!json) throw new Error(`${runner} made no report.\n${outcome.output}`);

  const { tests, outside } = JSON.parse(json) as { tests: string[][]; outside: string };
  const verdicts = tests.map(([title, status, text]) => [title, { status, message: plain(text) }]);
  // A second verdict on one test must not hide behind the first.
  const titles = tests.map(([title]) => title);
  expect(titles.filter((title, index) => titles.indexOf(title) !== index)).toEqual([]);
  return { ...outcome, tests: Object.fromEntries(verdicts), outside: plain(outside) };
}

/** How often `text` stands in all the failures of a run. */
export function timesShown({ tests, outside }: Report, text: string): number {
  const all = [outside, ...Object.values(tests).map(({ message }) => message)].join('\n');
  return all.split(text).length - 1;
}
