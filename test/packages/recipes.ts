// Each page of docs/recipes becomes two folders: one as written, and one with bugs in its code.
import { basename } from 'node:path';
import { examplesOf, pages, type Example } from '../docs/pages';
import { failedWith, passed, type Files, type Verdict } from '../support';
import { BUGS } from './recipe-bugs';

const WITH_BUG = 'with a bug: ';
const TEST_NAME = /^(test\((['"]))(.*)\2/gm;

export const RECIPE_FILES: Files = {};

/** The verdict that each test must get, by its runner and name. */
export const RECIPE_TESTS: Record<'jest' | 'vitest', Record<string, Verdict>> = {
  jest: {},
  vitest: {},
};

const isTest = ({ path }: Example): boolean => /\.(test|spec)\.tsx?$/.test(path!);

function addTestFile(topic: string, { path, marks, code }: Example): void {
  // The React page sets the environment in the configuration, which all pages share here.
  const text = path!.endsWith('.tsx') ? `/** @jest-environment jsdom */ ${code}` : code;
  // In this project, the ending decides the runner.
  const file = marks.includes('vitest') ? path : path!.replace('.spec.', '.test.');
  RECIPE_FILES[`recipes/${topic}/${file}`] = text;
  RECIPE_FILES[`recipes/${topic}-with-bugs/${file}`] = text.replace(TEST_NAME, `$1${WITH_BUG}$3$2`);

  const verdicts = RECIPE_TESTS[marks.includes('vitest') ? 'vitest' : 'jest'];
  for (const [, , , name] of code.matchAll(TEST_NAME)) {
    const bug = BUGS[topic].find(({ failures }) => name in failures);
    if (!bug) throw new Error(`No bug in recipe-bugs.ts fails the test "${name}" of ${topic}.`);
    if (name in verdicts) throw new Error(`Two recipes have a test "${name}". Rename one.`);
    verdicts[name] = passed;
    verdicts[WITH_BUG + name] = failedWith(bug.failures[name]);
  }
}

function addSourceFiles(topic: string, sources: Example[]): void {
  const allCode = sources.map(({ code }) => code).join('');
  for (const { from } of BUGS[topic]) {
    if (allCode.split(from).length !== 2) {
      throw new Error(`recipe-bugs.ts replaces "${from}", which must stand once in ${topic}.`);
    }
  }
  for (const { path, code } of sources) {
    RECIPE_FILES[`recipes/${topic}/${path}`] = code;
    RECIPE_FILES[`recipes/${topic}-with-bugs/${path}`] = BUGS[topic].reduce(
      (text, { from, to }) => text.replace(from, () => to),
      code,
    );
  }
}

for (const page of pages.filter((each) => each.startsWith('docs/recipes/'))) {
  const topic = basename(page, '.md');
  const examples = examplesOf(page);
  if (!BUGS[topic]) throw new Error(`recipe-bugs.ts has no bugs for ${page}.`);
  if (examples.some(({ path }) => !path)) throw new Error(`A block of ${page} names no path.`);

  addSourceFiles(
    topic,
    examples.filter((example) => !isTest(example)),
  );
  for (const example of examples.filter(isTest)) addTestFile(topic, example);
}
