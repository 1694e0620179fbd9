import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Outcome } from './command';

export interface Verdict {
  /** 'passed', 'failed', 'pending' and so on. */
  status: string;
  /** The failure messages with their stacks, or '' when there are none. */
  message: string;
}

export interface JestRun extends Outcome {
  /** Verdicts by the test's full name: its `describe` titles and its own, joined by spaces. */
  tests: Record<string, Verdict>;
  /** Verdicts by the test file's path in the project. Compile errors show here. */
  files: Record<string, Verdict>;
}

interface Report {
  testResults: (Verdict & {
    name: string;
    assertionResults: { fullName: string; status: string; failureMessages: string[] }[];
  })[];
}

/** Reads the output of `jest --json`. There is no report when Jest could not start. */
export function toJestRun(root: string, outcome: Outcome, json: string | undefined): JestRun {
  const run: JestRun = { ...outcome, tests: {}, files: {} };
  const report: Report = json ? JSON.parse(json) : { testResults: [] };
  for (const { name, status, message, assertionResults } of report.testResults) {
    run.files[relative(root, name)] = { status, message: stripVTControlCharacters(message) };
    for (const test of assertionResults) {
      const message = stripVTControlCharacters(test.failureMessages.join('\n'));
      run.tests[test.fullName] = { status: test.status, message };
    }
  }
  return run;
}

/** For `expect(run.tests[name]).toEqual(passed)`, which shows the message on a failure. */
export const passed: Verdict = { status: 'passed', message: '' };

/** For `expect(run.tests[name]).toEqual(failedWith('text'))`. */
export function failedWith(text: string | RegExp): Verdict {
  const message =
    typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
  return { status: 'failed', message };
}
