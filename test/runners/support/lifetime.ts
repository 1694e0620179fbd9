import { join } from 'node:path';
import { failedWith, filesIn, passed, type Files, type Verdict } from '../../support';
import { timesShown, type Report, type RunnerName } from './report';

const hook = 'traitmock/vitest';

/** The cases of fixtures/lifetime, on hand-written mocks, and a configuration for each runner. */
export const lifetimeFiles = (): Files => ({
  ...filesIn(join(__dirname, '../fixtures/lifetime')),
  'package.json': {
    jest: {
      testRegex: 'jest\\.test\\.cjs$',
      setupFilesAfterEnv: ['traitmock/jest'],
      injectGlobals: false,
      transform: {},
    },
  },
  'vitest.config.mjs': `export default { test: { include: ['*.test.mjs'], setupFiles: ['${hook}'] } };`,
});

export const LIFETIME_ARGUMENTS: Record<RunnerName, string[]> = {
  jest: [],
  vitest: [],
  mocha: ['--require', 'traitmock/mocha', 'mocha.test.cjs'],
  'node-test': ['--import', 'traitmock/node-test', 'node-test.test.cjs'],
};

const unmet = (key: string): string => `DoorMock.open("${key}") was expected`;
const unexpected = (key: string): string => `DoorMock.open("${key}") was not expected`;
const skipped: Verdict = { status: 'skipped', message: '' };

/** A text stands for a failure that shows it, and nothing else in the run may. */
type Cases = Record<string, string | Verdict>;

const SEQUENTIAL: Cases = {
  met: passed,
  unmet: unmet('unmet'),
  'after a failed verification': passed,
  thrown: unexpected('thrown'),
  swallowed: unexpected('swallowed'),
  'swallowed, then an assertion': unexpected('the cause'),
  'verified by hand': unmet('by hand'),
  'hidden by using': unmet('disposed'),
  'after a hidden failure': passed,
  'met by the outermost afterEach': passed,
  'swallowed in afterEach': unexpected('careless afterEach'),
  skipped,
  'meets it': passed,
  'leaves it unmet': unmet('each'),
  'has only its own': passed,
  'sets an allowance': passed,
  'does not inherit it': unexpected('gone'),
  'has what the body set': passed,
  'first of the suite': passed,
  'second of the suite': passed,
  'does not have what the last set': unexpected('of the suite'),
  'the only test': skipped,
  'leaves work behind': passed,
  'runs meanwhile': passed,
  'meets the expectation of a test': passed,
  'fails the test that runs': unexpected('wrong job'),
};
const CONCURRENT: Cases = {
  'concurrent: meets its own': passed,
  'concurrent: calls what another set': unexpected('mine'),
  'concurrent: unmet': unmet('concurrent unmet'),
  'concurrent: thrown': unexpected('concurrent thrown'),
};
const RETRIED: Cases = {
  'met on the retry': passed,
  'unmet on every retry': failedWith(unmet('hopeless')),
};
const FAILING: Cases = {
  'expected to fail, and unmet': passed,
  'expected to fail, and thrown': passed,
  'expected to fail, but met': failedWith(/to fail/),
};
const CALLBACK: Cases = { 'with a done callback': unmet('callback') };
const SKIPS: Cases = { 'skipped halfway': skipped };

const OWN: Record<RunnerName, Cases> = {
  jest: {
    ...{ ...CONCURRENT, ...RETRIED, ...FAILING, ...CALLBACK, 'in a skipped suite': skipped },
    'after a failing beforeAll': failedWith('broken set-up'),
    'after resetModules': unmet('fresh runtime'),
  },
  vitest: {
    ...{ ...CONCURRENT, ...RETRIED, ...FAILING, ...SKIPS, 'in a skipped suite': skipped },
    'met by clean-up': passed,
    'unmet in a fixture': unmet('unmet in a fixture'),
  },
  'node-test': {
    ...{ ...CONCURRENT, ...CALLBACK, ...SKIPS },
    'met by clean-up': passed,
    'parent of subtests': '2 subtests failed',
    'subtest: meets the parent': passed,
    'subtest: unmet': unmet('of the subtest'),
    'subtest: swallowed': unexpected('careless subtest'),
  },
  mocha: {
    ...{ ...RETRIED, ...CALLBACK, ...SKIPS, 'in a skipped suite': skipped },
    'a plain pass': passed,
    'a plain failure': failedWith('plain'),
    'ran once a test, and saw each state': passed,
    'goes on': passed,
  },
};

export function expectLifetimeRules(runner: RunnerName, report: Report): void {
  // node:test has had `expectFailure` since Node 24.
  const hasFailing = 'expected to fail, but met' in report.tests;
  const cases = Object.entries({ ...SEQUENTIAL, ...OWN[runner], ...(hasFailing && FAILING) });
  const verdicts = cases.map(([title, it]) => [
    title,
    typeof it === 'string' ? failedWith(it) : it,
  ]);
  expect(report.tests).toEqual(Object.fromEntries(verdicts));
  expect(report.tests['swallowed, then an assertion'].message).toContain('the symptom');
  expect(report.tests['hidden by using'].message).toContain('in flight');

  const ofSuites = [
    ...['top unmet', 'body unmet', 'all unmet'].map(unmet),
    'DoorMock.open("late") was called after the test "late › leaves work behind" had ended',
    ...(runner === 'mocha' ? [unexpected('failing hook')] : []),
  ];
  for (const text of ofSuites) expect(report.outside).toContain(text);
  expect(report.outside.match(/DoorMock\.open\(.*\) was /g)).toHaveLength(ofSuites.length);

  const once = cases.flatMap(([, text]) => (typeof text === 'string' ? text : []));
  expect(once.filter((text) => timesShown(report, text) !== 1)).toEqual([]);
  expect(report.status).toBeGreaterThan(0);
}
