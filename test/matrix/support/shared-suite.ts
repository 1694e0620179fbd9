import { timesShown } from '../../runners/support/report';
import { failedWith, passed, type Project } from '../../support';
import { Folder } from './folder';
import { filesOf, RECIPES, SUITE } from './routes';
import type { Route } from './toolchains';

const SHARED = {
  'meets its expectations': passed,
  'has properties, and members from two levels up': passed,
  'runs the default implementation of an abstract class': passed,
  'fails on purpose and resets': passed,
  'serves a request': passed,
  'leaves an expectation unmet': failedWith(`set at ${lineOf("'nobody'")}\n`),
  'makes an unexpected call': failedWith('MailerMock.send("a stranger") was not expected'),
  'swallows a wrong argument': failedWith('item.address.city: expected "London", received "Paris"'),
  'calls out of order': failedWith('MailerMock.send("second") was called out of order'),
  'fails inside a using block': failedWith('MailerMock.send("scoped") was expected once'),
  'sends a wrong request': failedWith(/GET \/missing.* was not expected/),
};

const IN_PLACE = {
  'redirects a function inside its own module': passed,
  'has the real function back': passed,
  'mocks a type of the test file': passed,
  'mocks types that have no tag': passed,
  'leaves a mock without a tag unmet': failedWith(
    `set at ${lineOf('find(8)', 'src/in-place.test.ts')}\n`,
  ),
};

function lineOf(text: string, file = 'src/shared.test.ts'): string {
  const lines = String(SUITE[file]).split('\n');
  return `${file}:${lines.findIndex((line) => line.includes(text)) + 1}`;
}

/** Runs the shared suite by one route, and holds it to the verdicts that all routes must give. */
export function expectSharedVerdicts(install: Project, route: Route): void {
  const recipe = RECIPES[route];
  const folder = new Folder(install, route.replace(/\W+/g, '-'), filesOf(recipe));
  if (recipe.generated) folder.must('traitmock', 'generate');
  if (recipe.build) folder.must(recipe.build);
  const report = folder.test(recipe.runner, recipe.args, recipe.env);

  expect(report.outside).not.toMatch(/Error/);
  expect(report.tests).toEqual({ ...SHARED, ...(!recipe.generated && IN_PLACE) });
  expect(report.tests['swallows a wrong argument'].message).toContain('The call at src/users.ts:');
  expect(report.tests['fails inside a using block'].message).toContain('the error in flight');
  for (const text of ['"a stranger") was', '"second") was', '"scoped") was']) {
    expect([text, timesShown(report, text)]).toEqual([text, 1]);
  }
  expect(report.status).toBeGreaterThan(0);
}
