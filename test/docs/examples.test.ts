import { basename } from 'node:path';
import { createProject, passed, type Files, type JestRun } from '../support';
import { examplesOf, pages, type Example } from './pages';

jest.setTimeout(300_000);

// The recipes need real packages, so test/matrix/packages.matrix.ts runs them.
const examples = pages.filter((page) => !page.startsWith('docs/recipes/')).flatMap(examplesOf);
const isTest = ({ path }: Example) => /\.test\.\w+$/.test(path ?? '');
const onPage = (page: string) => examples.filter((example) => example.page === page);
const pagesWith = (wanted: (example: Example) => boolean) => [
  ...new Set(examples.filter(wanted).map(({ page }) => page)),
];
const filesOf = (chosen: Example[], place = (example: Example) => example.path!): Files =>
  Object.fromEntries(chosen.map((example) => [place(example), example.code]));

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
  rootDir: 'src',
  outDir: 'out',
};

const vitestPages = pagesWith(({ marks }) => marks.includes('vitest'));
const nodeTestPages = pagesWith(({ marks }) => marks.includes('node-test'));
const configuredPages = pagesWith(({ path }) => path === 'jest.config.js');
const ownProject = [...vitestPages, ...nodeTestPages, ...configuredPages];

test('every example is a whole file that names its path, on a page that has a test', () => {
  expect(examples.filter(({ path }) => path === undefined)).toEqual([]);
  expect(
    examples
      .flatMap(({ marks }) => marks)
      .filter((mark) => !/^(fails|vitest|node-test)$/.test(mark)),
  ).toEqual([]);
  expect(pagesWith(isTest)).toEqual(pagesWith(() => true));
});

describe('on the Jest preset, type-checked', () => {
  const shared = examples.filter(({ page }) => !ownProject.includes(page));
  const folderOf = ({ page }: Example) => `${basename(page, '.md')}/`;
  const placeOf = (example: Example) => folderOf(example) + example.path;
  let run: JestRun;
  beforeAll(() => {
    run = createProject(filesOf(shared, placeOf)).jest();
  });

  for (const example of shared.filter(isTest)) {
    if (!example.marks.includes('fails')) {
      test(`${placeOf(example)} passes`, () => expect(run.files[placeOf(example)]).toEqual(passed));
      continue;
    }
    test(`${placeOf(example)} fails with the output shown`, () => {
      const { status, message } = run.files[placeOf(example)];
      const printed = message.replace(/^ {4}/gm, '').replaceAll(folderOf(example), '');
      expect(status).toBe('failed');
      expect(printed).toContain(`\n\n${example.output}\n\n`);
    });
  }
});

test.each(configuredPages)('%s passes with its own Jest configuration', (page) => {
  const { status, output } = createProject({
    ...filesOf(onPage(page)),
    'package.json': { private: true },
    'tsconfig.test.json': { compilerOptions },
  }).jest();
  expect({ status, output }).toMatchObject({ status: 0 });
});

test.each(vitestPages)('%s compiles, and passes under Vitest', (page) => {
  const project = createProject(
    {
      ...filesOf(onPage(page)),
      'tsconfig.json': { compilerOptions: { ...compilerOptions, module: 'preserve' } },
    },
    ['vitest', 'typescript', '@types/node'],
  );
  expect(project.run('traitmock', ['types'])).toMatchObject({ status: 0 });
  expect(project.run('tsc', ['--noEmit'])).toMatchObject({ status: 0 });
  expect(project.run('vitest', ['run'])).toMatchObject({ status: 0 });
});

test.each(nodeTestPages)('%s compiles with tspc, and passes under node:test', (page) => {
  const plugins = [{ transform: 'traitmock/transformer', transformProgram: true }];
  const project = createProject({
    ...filesOf(onPage(page)),
    'tsconfig.json': { compilerOptions: { ...compilerOptions, plugins } },
  });
  const built = onPage(page)
    .filter(isTest)
    .map(({ path }) => path!.replace(/^src(.*)ts$/, 'out$1js'));
  expect(project.run('tspc')).toMatchObject({ status: 0 });
  expect(project.run('node', ['--test', ...built])).toMatchObject({ status: 0 });
});
