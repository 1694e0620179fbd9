import { basename } from 'node:path';
import { createProject, passed, type JestRun } from '../support';
import { examplesOf, pages, type Example } from './pages';

jest.setTimeout(300_000);

// The recipes need real packages, so test/matrix/packages.matrix.ts runs them.
const examples = pages.filter((page) => !page.startsWith('docs/recipes/')).flatMap(examplesOf);
const isTest = ({ path }: Example) => /\.test\.\w+$/.test(path ?? '');
const pagesOf = (chosen: Example[]) => [...new Set(chosen.map(({ page }) => page))];

test('every example is a whole file that names its path, on a page that has a test', () => {
  expect(examples.filter(({ path }) => path === undefined)).toEqual([]);
  expect(examples.flatMap(({ marks }) => marks).filter((mark) => mark !== 'fails')).toEqual([]);
  expect(pagesOf(examples.filter(isTest))).toEqual(pagesOf(examples));
});

function applyDiff(example: Example, diff: Example): Example {
  const linesWith = (sign: string) =>
    diff.code
      .split('\n')
      .filter((line) => line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  if (!example.code.includes(linesWith('-'))) throw new Error(`Cannot apply\n${diff.code}`);
  return { ...example, code: example.code.replace(linesWith('-'), () => linesWith('+')) };
}

/** A page's files before each diff, and at its end. */
function versionsOf(page: string): Example[][] {
  const versions: Example[][] = [[]];
  for (const block of examplesOf(page)) {
    const files = versions.at(-1)!;
    if (!block.isDiff) {
      files.push(block);
      continue;
    }
    const changed = files.map((file) => (file.path === block.path ? applyDiff(file, block) : file));
    versions.push(changed.map((file) => ({ ...file, marks: [] })));
  }
  return versions;
}

// One run serves all pages, each in a folder of its own. These two have tests of their own.
const placed = pagesOf(examples)
  .filter((page) => page !== 'README.md' && page !== 'docs/setup.md')
  .flatMap((page) =>
    versionsOf(page).flatMap((files, index) => {
      const folder = `${basename(page, '.md')}${index === 0 ? '' : `-${index + 1}`}/`;
      return files.map((file) => ({ ...file, folder, place: folder + file.path }));
    }),
  );

describe('on the Jest preset, type-checked', () => {
  let run: JestRun;
  beforeAll(() => {
    run = createProject(Object.fromEntries(placed.map(({ place, code }) => [place, code]))).jest();
  });

  for (const { place, folder, marks, output } of placed.filter(isTest)) {
    if (!marks.includes('fails')) {
      test(`${place} passes`, () => expect(run.files[place]).toEqual(passed));
      continue;
    }
    test(`${place} fails with the output shown`, () => {
      const { status, message } = run.files[place];
      const printed = message.replace(/^ {4}/gm, '').replaceAll(folder, '');
      expect(status).toBe('failed');
      expect(printed).toContain(`\n\n${output}\n\n`);
    });
  }
});
