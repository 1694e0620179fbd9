import fc from 'fast-check';
import { aliasTargets } from '../../transformer/jest/aliases';
import { ClosureDigests } from '../../transformer/jest/cache/closure-digests';
import { scan } from '../../transformer/jest/cache/scan';
import * as ts from 'typescript';

const scanned = (text: string, file = 'a.ts') =>
  scan(file, text, () =>
    ts.isExternalModule(ts.createSourceFile(file, text, ts.ScriptTarget.Latest)),
  );

test.each([
  "import type { A } from 'x'",
  "import {\n  a,\n} from /* why */ 'x'",
  "import\n  * as a\n  from\n  'x'",
  'export*from"x"',
  "import 'x'",
  "import a = require('x')",
  "type A = import('x').A",
  'await import(/* chunk */ `x`)',
  "const glob = 'src/*'; type A = import('x').A; /* end */",
  "export {}; declare module 'x' {}",
  '/// <reference types="x" />',
  "/// <reference preserve='true' path='x' />",
])('the scan finds the reference in %j', (text) => {
  expect(scanned(text).references.map(([, name]) => name)).toEqual(['x']);
});

test.each(["// import 'x'", "/**\n * import 'x';\n */", "const a = require('x')"])(
  'the scan finds no reference in %j',
  (text) => expect(scanned(text).references).toEqual([]),
);

test.each([
  ['interface A {}', true],
  ['declare namespace A {\nexport interface B {}\n}', true],
  ['const code = `\nexport {}`;', true],
  ["type A =\nimport('x').A", true],
  ['export {}; declare global {}', true],
  ['export as namespace A; export {}', true],
  ['/// <reference lib="dom" />\nexport {}', true],
  ['export interface A {}', false],
  ["  import { a } from 'x'", false],
  ['declare namespace A {}\nexport = A', false],
])('%j is ambient: %s', (text, ambient) => {
  expect(scanned(text).ambient).toBe(ambient);
});

test('a digest changes exactly when a file that it reaches does, in any order of asking', () => {
  const file = fc.nat(7).map(String);
  const graphs = fc.array(fc.array(file, { maxLength: 3 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(graphs, file, (imports, edited) => {
    const digests = (changed?: string) =>
      new ClosureDigests((name) => ({ hash: `${name === changed}`, imports: imports[+name] }));
    const [before, after] = [digests(), digests(edited)];
    for (const name of Object.keys(imports)) {
      const reached = new Set([name]);
      for (const each of reached) imports[+each].forEach((target) => reached.add(target));
      expect(before.of(name) !== after.of(name)).toBe(reached.has(edited));
      expect(digests().of(name)).toBe(before.of(name));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a chain of imports may be longer than the call stack is deep', () => {
  const chain = (last: string) =>
    new ClosureDigests((name) =>
      +name < 20_000 ? { hash: '', imports: [`${+name + 1}`] } : { hash: last, imports: [] },
    );
  expect(chain('a').of('0')).not.toBe(chain('b').of('0'));
});

test('an exact alias wins, then the longest prefix', () => {
  const paths = { '*': ['/any/*'], '@/db/*': ['/db/*'], '@/*': ['/src/*'], '@/db/x': ['/x'] };
  const found = ['@/db/x', '@/db/y', '@/$&', 'z'].flatMap((name) => aliasTargets({ paths }, name));
  expect(found).toEqual(['/x', '/db/y', '/src/$&', '/any/z']);
});
