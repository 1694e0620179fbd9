import { decode } from '@jridgewell/sourcemap-codec';
import ts from 'typescript';
import {
  applyInsertions,
  inPlaceInsertions,
  restoreInlineSourceMap,
} from '../../transformer/generator';
import { type Files, createProject } from '../support';
import { errorsOf, extended, load, modelsOf, tsconfig, writeSiblings } from './support';

jest.setTimeout(300_000);

const SOURCES = {
  'mixed.ts': `import { one } from './first'; export const two = one + 1;

/** @mockable */
export interface Greeter {
  greet(name: string): string;
}

/** @mockable */
export const fail = (reason: string) => { throw new Error(reason); }

/** @mockable */
export function half(value: number) {
  /** @mockable */
  interface Local { get<T extends string>(): T; get<T extends number>(): T }
  return value / 2;
}
`,
  'first.ts': `/// <reference lib="es2023" />

/** The first. */
export const one = Number('1');

/** @mockable */
export type Counter = { next(): number };
`,
};

function outputOf(program: ts.Program): Record<string, string> {
  const output: Record<string, string> = {};
  program.emit(undefined, (name, text) => (output[name.split('/').at(-1)!] = text));
  return output;
}

/** For each line that has any, the positions in the source that it maps to. */
function positionsIn(map: { mappings: string }): string[] {
  return decode(map.mappings)
    .map((line) => [...new Set(line.map(([, , row, column]) => `${row}:${column}`))].join(' '))
    .filter(Boolean);
}

const inlineMapOf = (code: string) =>
  JSON.parse(Buffer.from(code.split('base64,')[1]!, 'base64').toString());

function bothBuilds(options: object, files: Files = SOURCES) {
  const project = createProject({ ...files, ...tsconfig(options) }, []);
  const program = extended(project);
  expect(errorsOf(program)).toBe('');
  return { project, plain: outputOf(load(project).program), mocked: outputOf(program) };
}

test('source maps and declaration maps point where they do without the plugin', () => {
  const { plain, mocked } = bothBuilds({
    sourceMap: true,
    inlineSources: true,
    declaration: true,
    declarationMap: true,
  });
  for (const name of ['mixed.js.map', 'first.js.map', 'mixed.d.ts.map', 'first.d.ts.map']) {
    const [before, after] = [plain, mocked].map((output) => JSON.parse(output[name]!));
    expect(positionsIn(after)).toEqual(positionsIn(before));
    expect(after.sourcesContent).toEqual(before.sourcesContent);
  }
  // The user's declarations are all still there, with their comments.
  for (const name of ['mixed.d.ts', 'first.d.ts']) {
    expect(mocked[name]!.split('\n')).toEqual(expect.arrayContaining(plain[name]!.split('\n')));
  }
  expect(Object.values(plain).join()).not.toContain('traitmock');
  expect(mocked['mixed.js']).toContain('traitmock');
});

test('so do inline maps, from a program and from a transpiler', () => {
  const compilerOptions = { inlineSourceMap: true, inlineSources: true };
  const { project, plain, mocked } = bothBuilds(compilerOptions);
  const before = inlineMapOf(plain['mixed.js']!);
  expect(positionsIn(inlineMapOf(mocked['mixed.js']!))).toEqual(positionsIn(before));

  const model = modelsOf(project).find(({ fileName }) => fileName.endsWith('mixed.ts'))!;
  const insertions = inPlaceInsertions(model, { types: false });
  const text = applyInsertions(SOURCES['mixed.ts'], insertions);
  expect(text.split('\n')).toHaveLength(SOURCES['mixed.ts'].split('\n').length);
  const { outputText } = ts.transpileModule(text, {
    fileName: 'mixed.ts',
    compilerOptions: {
      ...compilerOptions,
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    },
  });
  const restored = restoreInlineSourceMap(outputText, SOURCES['mixed.ts'], insertions);
  expect(positionsIn(inlineMapOf(restored))).toHaveLength(positionsIn(before).length);
  expect(inlineMapOf(restored).sourcesContent).toEqual([SOURCES['mixed.ts']]);

  project.write({ 'out/mixed.js': restored, 'out/first.js': mocked['first.js'] });
  const script = `const { FailMock, fail } = require('./out/mixed');
    try { fail('real') } catch (error) { console.log(error.stack.split('\\n')[1]) }
    FailMock.install().allow_call('x').returns('mocked'); console.log(fail('x'))`;
  expect(project.run(process.execPath, ['--enable-source-maps', '-e', script]).output).toMatch(
    /^ +at fail \(.*mixed\.ts:9:49\)\nmocked\n$/,
  );
});

test('scripts stay scripts, and CommonJS is clean under the strictest syntax', () => {
  const script = (name: string) =>
    `/** @mockable */\ninterface ${name} { ping(): number }\nnew ${name}Mock().allow_ping().returns(1);\n`;
  const options = {
    module: 'commonjs',
    verbatimModuleSyntax: true,
    erasableSyntaxOnly: true,
    noUnusedLocals: true,
  };
  const { project, mocked } = bothBuilds(options, {
    'a.ts': script('A'),
    'b.ts': `${script('B')}const a: A = new AMock();\nvoid a;`,
    'c.ts': '/** @mockable */\nexport interface C { ping(): number }',
  });
  expect(mocked['a.js']).not.toContain('exports');

  project.write({
    'a.ts': undefined,
    'b.ts': undefined,
    'a.js': mocked['a.js'],
    'c.js': mocked['c.js'],
  });
  writeSiblings(project);
  const { program } = load(project);
  expect(errorsOf(program)).toBe('');
  project.write({ 'c.mock.js': outputOf(program)['c.mock.js'] });
  const use =
    "require('./a.js'); console.log(require('./c.js').CMock.name, require('./c.mock.js').CMock.name)";
  expect(project.run(process.execPath, ['-e', use]).output).toBe('CMock CMock\n');
});

test('a function is redirected however it is exported', () => {
  const source = `export namespace Outer.Inner {
      /** @mockable */
      export function declared() { return 0; }
      /** @mockable */
      export const assigned = () => 0;
    }
    /** @mockable */
    function listed() { return 0; }
    namespace listed { export const unit = 's'; }
    /** @mockable */
    const cast = (() => 0) as () => number
    export { listed as renamed };
    export default cast;`;
  const { project, mocked } = bothBuilds(
    {},
    { 'a.ts': source, 'b.ts': '/** @mockable */\nexport default function main() { return 0; }' },
  );
  project.write({ 'a.js': mocked['a.js'], 'b.js': mocked['b.js'] });
  const use = `const a = require('./a.js'), b = require('./b.js'), { Inner } = a.Outer;
    for (const Mock of [Inner.DeclaredMock, Inner.AssignedMock, a.ListedMock, a.CastMock, b.MainMock]) {
      Mock.install().allow_call().returns(1);
    }
    console.log([Inner.declared(), Inner.assigned(), a.renamed(), a.default(), b.default(), a.renamed.unit].join())`;
  expect(project.run(process.execPath, ['-e', use]).output).toBe('1,1,1,1,1,s\n');
});

test('a sibling file keeps its format', () => {
  const project = createProject({ ...SOURCES, ...tsconfig() }, []);
  writeSiblings(project);
  expect(project.read('first.mock.ts')).toBe(`\
// Generated by traitmock (format 2). Do not edit: run \`traitmock generate\` instead.
/* eslint-disable */
/* eslint no-restricted-syntax: [warn, ExportNamedDeclaration] -- keeps the line above in use */

import type * as traitmock from 'traitmock';
import { defineMock } from 'traitmock';
import type { Counter } from './first';

export type CounterMock = traitmock.Mock<Counter, {
  methods: 'next';
}>;

export const CounterMock: traitmock.MockClass<Counter, CounterMock> = defineMock({
  name: 'CounterMock',
  members: [
    { key: 'next', params: [], returns: 'number' },
  ],
});
`);
});
