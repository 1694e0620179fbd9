import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { checkout } from '../support';
import { pages, read } from './pages';

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each([...pages, 'CONTRIBUTING.md'])('the links of %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(checkout, target))) return true;
      return anchor !== undefined && !anchorsOf(target).includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const readme = read('README.md');
  expect(pages.filter((page) => !readme.includes(`(${page})`))).toEqual(['README.md']);
});

const reference = read('docs/api.md');

test('the API reference names every entry point', () => {
  const entries = Object.keys(JSON.parse(read('package.json')).exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => `traitmock${subpath.slice(1)}`);
  expect(entries.filter((entry) => !reference.includes(`\`${entry}\``))).toEqual([]);
});

test.each(['runtime/index.ts', 'runtime/http/index.ts', 'runtime/threads/index.ts'])(
  'the API reference names every export of %s',
  (entry) => {
    const names = ts
      .createSourceFile(entry, read(entry), ts.ScriptTarget.Latest)
      .statements.filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => (exportClause as ts.NamedExports).elements)
      .map(({ name }) => name.text);
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !new RegExp(`\`${name}[\`(<.]`).test(reference))).toEqual([]);
  },
);

test('the page on failures explains every kind', () => {
  const [, union] = /type MockErrorKind =([^;]*);/.exec(read('runtime/failures/mock-error.ts'))!;
  const kinds = union.match(/[a-z][a-z-]+/g)!;
  expect(kinds.filter((kind) => !read('docs/failures.md').includes(`\`${kind}\``))).toEqual([]);
});
