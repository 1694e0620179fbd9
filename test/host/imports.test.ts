import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as ts from 'typescript';
import { aliasTargets } from '../../transformer/host/imports/aliases';
import { ClosureDigests } from '../../transformer/host/imports/closure-digests';
import { scan } from '../../transformer/host/imports/scan';
import { checkout } from '../support';

const scanned = (text: string, file = 'a.ts') => scan(file, text);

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
  "/* a */ import /* b */ type /* c */ A /* d */ = require('x')",
  "const text = `\n/* ${1} `; type A = import('x').A; /* end */",
  "const text = `${`${{ a: '`' }.a}`}`; export * from 'x'",
  "const mark = /['`/*]/; export * from 'x' // `",
  "if (a) /`/.test(b); export * from 'x' // `",
  "const half = size! / 2, text = '/'; export * from 'x'",
  "const half = a.of / 2, text = '/'; export * from 'x'",
  "const half = f(a++) / 2, text = '/'; export * from 'x'",
  "const text = 'a\\\r\n// '; export * from 'x'",
  "import '\\u0078'",
  "#!/usr/bin/env -S node '\nimport 'x'",
  '/// <reference types="x" />',
  "/// <reference preserve='true' path='x' />",
])('the scan finds the reference in %j', (text) => {
  expect(scanned(text).references.map(([, name]) => name)).toEqual(['x']);
});

test.each([
  "const a = <p>It's `here /* {<b c='{' />}</p>; import('x')",
  "const a = <List<Row> b={import('x')} {...c} />",
  "const a = <>{/* ` */}from 'y'</>; import('x')",
  "type F = <T>(a: T) => import('x').A; const b = <i></i>",
  "interface F { <T>(a: T): import('x').A } const b = <i></i>",
  "const f = <T,>(a: T) => import('x'), b = 1 << 2",
])('the scan finds the reference among the JSX of %j', (text) => {
  expect(scanned(text, 'a.tsx').references.map(([, name]) => name)).toEqual(['x']);
});

test('the scan finds an import however deeply other syntax surrounds it', () => {
  // Each has a place for an expression, and marks that start something else out of context.
  const frames = [
    '`/* ${§} \\` //`',
    "<a b='`' /* ' */ c={§}>it's // </a>",
    '<><A.B<C<"d">> {...§} />`</>',
    "[/[/'`]/, §, /`/g]",
    "(from! / 2 + '/' + §)",
    '(() => { if (f(a)) /`/.test(b); return §; })()',
    '((f: <T>(a: T) => T) => §)',
    "(a < b ? § : c << 1 > '`')",
    '(/* ` */ § // `\n)',
    "({ import: 1, a: b.import('y'), ...§ })",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...frames), { maxLength: 6 }), (chosen) => {
    const inner = chosen.reduce((text, frame) => frame.replace('§', () => text), "import('x')");
    const text = `const a = ${inner};\nexport * from 'z';`;
    expect(
      ts.transpileModule(text, { fileName: 'a.tsx', reportDiagnostics: true }).diagnostics,
    ).toEqual([]);
    const { references, isModule } = scanned(text, 'a.tsx');
    expect([isModule, ...references.map(([, name]) => name)]).toEqual([true, 'x', 'z']);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the scan finds the type imports in the comments of JavaScript', () => {
  const text = "/** It's {import('a').A} */ /** @import { B } from 'b' */ require('c');";
  expect(scanned(text, 'a.js').references.map(([, name]) => name)).toEqual(['c', 'a', 'b']);
});

test.each([
  ['a.js', `// this module\n${'/** @typedef {string} T */\n'.repeat(5000)}`],
  ['a.tsx', `type F = ${'<T>(a: { b: '.repeat(200)}1${' }) => T'.repeat(200)};`],
  ['a.ts', `${'from /* '.repeat(20_000)} */`],
])('the scan comes to an end on repetitive text in %s', (file, text) => {
  expect(scanned(`${text}\nimport 'x';`, file).references).toEqual([['import', 'x']]);
});

test.each(['@types/node', 'rxjs/src/internal/observable', 'ajv/lib', 'axios/lib'])(
  "the scan agrees with the compiler's parser on %s",
  (name) => {
    const folder = join(checkout, 'node_modules', name);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const sources = files.filter((file) => /\.[jt]s$/.test(file) && !file.includes('node_modules'));
    expect(sources.length).toBeGreaterThan(20);
    for (const file of sources) {
      const text = readFileSync(join(folder, file), 'utf8');
      const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
      const named: string[] = [];
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it asks any node for these fields
      const visit = (node: any): void => {
        const isRequire = file.endsWith('.js') && node.expression?.text === 'require';
        const isCall =
          ts.isCallExpression(node) &&
          (isRequire || node.expression.kind === ts.SyntaxKind.ImportKeyword);
        const specifier = isCall
          ? node.arguments[0]
          : (node.moduleSpecifier ?? node.moduleReference?.expression ?? node.argument?.literal);
        if (specifier && ts.isStringLiteralLike(specifier)) named.push(specifier.text);
        ts.forEachChild(node, visit);
      };
      visit(parsed);
      const { references, isModule } = scan(file, text);
      expect([file, references.map(([, name]) => name)]).toEqual([
        file,
        expect.arrayContaining(named),
      ]);
      expect([file, isModule]).toEqual([file, file.endsWith('.js') || ts.isExternalModule(parsed)]);
    }
  },
);

test.each([
  "// import 'x'",
  'const a = "import \'x\'"',
  "/**\n * import 'x';\n */",
  "const a = require('x')",
])('the scan finds no reference in %j', (text) => expect(scanned(text).references).toEqual([]));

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
  const { isModule, augments } = scanned(text);
  expect(augments || !isModule).toBe(ambient);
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
