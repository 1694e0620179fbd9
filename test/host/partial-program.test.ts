import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { readText } from '../../transformer/disk/read';
import { Host } from '../../transformer/host';
import { bundledCompiler, LIB_FOLDER, readLib } from '../../transformer/host/bundled-compiler';
import { libraryGlobals } from '../../transformer/host/imports/globals';
import { scan } from '../../transformer/host/imports/scan';
import { PartialProgram } from '../../transformer/host/programs/partial-program';
import { checkout, type Files, filesIn, Project } from '../support';
import { ask, askAfresh } from './support';

jest.setTimeout(240_000);

const runs = jest.spyOn(PartialProgram.prototype, 'run');

/** The files that the last analysis parsed, by their base names. */
const parsedFiles = () =>
  (runs.mock.contexts.at(-1) as PartialProgram).run(({ program }) =>
    program
      .getSourceFiles()
      .filter(({ statements }) => statements.length > 0)
      .map(({ fileName }) => fileName.split('/').at(-1)),
  );

const configWith = (options: object): Files => ({
  'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'preserve', ...options } },
});
/** A plugin that rewrites the Program turns the saving off. The bundled compiler runs none. */
const WHOLE = { plugins: [{ transformProgram: true }] };

describe('a mock is the one that the whole project implies', () => {
  const project = new Project({
    ...configWith({ lib: ['es5'], types: [] }),
    'globals.d.ts': `declare var first: 1, second: { listed(): void };
      declare module 'ambient' { export interface Merged { one(): void } global { interface Inner { inner(): void } interface Outer extends Merged {} } }`,
    'more.d.ts': "declare module 'ambient' { interface Merged { two(): void } }",
    'pattern.d.ts': "declare module '*.css' { export interface Styles { styled(): void } }",
    'umd.d.ts': 'export interface Api { umd(): void } export as namespace Umd;',
    'error.d.ts':
      'export {}; declare global { interface Error { tag(): void } type __Id = { id(): void } }',
    'script.ts': 'const { unpacked } = { unpacked: { script() {} } };',
    'open.ts': "export * from './chain';",
    'chain.ts': 'export interface Open { own(): void }',
    'adds.d.ts': "export {}; declare module './open' { interface Open { added(): void } }",
    'assigned.d.ts': "declare module 'assigned' { export = Space; }",
    'space.d.ts': 'declare namespace Space { interface Thing { old(): void } }',
    'thing.d.ts': "export {}; declare module 'assigned' { interface Thing { fresh(): void } }",
  });

  test.each([
    ["import('ambient').Merged", 'one two'],
    ['Inner', 'inner'],
    ['Outer', 'one two'],
    ['typeof second', 'listed'],
    ["import('a.css').Styles", 'styled'],
    ['Umd.Api', 'umd'],
    ['Error', 'message name stack tag'],
    ['__Id', 'id'],
    ['typeof unpacked', 'script'],
    ["import('./open').Open", 'added own'],
    ["import('assigned').Thing", 'fresh old'],
    ["{ [K in keyof typeof globalThis as K extends 'f' | 'first' ? K : never]: 1 }", 'first'],
  ])('%s', (type, members) => {
    project.write({ 'a.ts': `/** @mockable */ export type Subject = ${type};` });
    const { mocks, problems } = askAfresh(project, 'a.ts');
    expect(problems).toEqual([]);
    expect(mocks[0].members.map(({ key }) => key).sort()).toEqual(members.split(' '));
  });

  test('a tagged global, which no name leads to', () => {
    project.write({ 'a.ts': '/** @mockable */ interface Inner { own(): void }' });
    const [{ members }] = askAfresh(project, 'a.ts').mocks;
    expect(members.map(({ key }) => key).sort()).toEqual(['inner', 'own']);
  });
});

test('long work is broken off once it has missed a file', () => {
  const literals = (at: number) => Array.from({ length: 100 }, (_, n) => at * 100 + n).join('|');
  const members = Array.from({ length: 150 }, (_, at) => `m${at}: Array<${literals(at)}>;`);
  const project = new Project({
    ...configWith({ lib: ['es5'], types: [] }),
    'base.d.ts': 'interface Base { inherited(): void }',
    'a.ts': `/** @mockable */ export interface Subject extends Base { ${members.join('')} }`,
  });
  type Internals = { build(): { program: { getTypeCount(): number } } };
  const builds = jest.spyOn(PartialProgram.prototype as unknown as Internals, 'build');
  expect(askAfresh(project, 'a.ts').mocks[0].members).toHaveLength(151);
  const [first, last] = builds.mock.results.map(({ value }) => value.program.getTypeCount());
  builds.mockRestore();
  expect(first).toBeLessThan(last / 2);
});

test('a second copy of a package may be left out', () => {
  const copy = (folder: string): Files => ({
    [`${folder}/twice/package.json`]: { name: 'twice', version: '1.0.0' },
    [`${folder}/twice/index.d.ts`]: 'export interface Twice { run(): void }',
  });
  const project = new Project({
    ...configWith({ lib: ['es5'], types: [] }),
    ...copy('node_modules'),
    ...copy('nested/node_modules'),
    'node_modules/traitmock/index.d.ts': 'export declare function mock<T>(): T;',
    'nested/other.ts': "export type { Twice } from 'twice';",
    'a.ts': `import { mock } from 'traitmock';
      import type { Twice } from 'twice';
      import './nested/other';
      /** @mockable */ export interface Tagged { own(): void }
      export const twice: Twice = mock();`,
  });
  expect(askAfresh(project, 'a.ts').calls?.specs).toMatchObject([{ members: [{ key: 'run' }] }]);
});

test('only the libraries and packages that a type needs are parsed', () => {
  const project = new Project({
    ...configWith({ types: ['node', 'jest'] }),
    'plain.ts': '/** @mockable */ export interface Plain { load(at: URL): Promise<string> }',
    'stream.ts': `import type { Readable } from 'node:stream';
      /** @mockable */ export interface Source { open(): Readable }`,
    'page.ts': '/** @mockable */ export interface Page extends Storage {}',
  }).link('@types/node', '@types/jest');
  const among = (name: string) => {
    askAfresh(project, name);
    const parsed = parsedFiles();
    return ['lib.dom.d.ts', 'stream.d.ts', 'crypto.d.ts'].filter((file) => parsed.includes(file));
  };
  expect(['plain.ts', 'stream.ts', 'page.ts'].map(among)).toEqual([
    [],
    ['stream.d.ts'],
    ['lib.dom.d.ts'],
  ]);
});

test('a deep mock takes all files at once if it enters a package, and only then', () => {
  const project = new Project({
    ...configWith({ lib: ['es5'], types: [] }),
    'unused.d.ts': 'interface Unused {}',
    'node_modules/sdk/index.d.ts': 'export interface Sdk { users: { list(): void } }',
    'own.ts': '/** @mockable deep */ export interface Own { users: { list(): void } }',
    'client.ts': "/** @mockable deep */ export type Client = import('sdk').Sdk;",
  });
  const parsesAll = (name: string) => {
    expect(askAfresh(project, name).mocks[0].nested).toHaveLength(1);
    return parsedFiles().includes('unused.d.ts');
  };
  expect(['own.ts', 'client.ts'].map(parsesAll)).toEqual([false, true]);
});

test("the generator's fixtures have the same models as in a whole Program", () => {
  const files = filesIn(join(checkout, 'test/generator/fixtures/shapes'));
  const project = new Project(files).link('@types/node');
  const names = Object.keys(files).filter((name) => String(files[name]).includes('@mockable'));
  const options = { lib: ['esnext'], types: ['node'], strict: true };

  project.write(configWith(options));
  const partial = names.map((name) => askAfresh(project, name).mocks);
  const host = new Host({ root: project.write(configWith({ ...options, ...WHOLE })).root });
  expect(partial).toEqual(names.map((name) => ask(project, name, host).model.mocks));
  expect(partial.flat().length).toBeGreaterThan(30);
});

describe('every global that the compiler binds is found without it', () => {
  function boundIn(name: string, text: string): string[] {
    const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
    const names = (statements: readonly ts.Statement[], isGlobal: boolean): string[] =>
      statements.flatMap((node) => {
        const body = ts.isModuleDeclaration(node) && node.body;
        const inner = body && ts.isModuleBlock(body) ? body.statements : [];
        if (node.flags & ts.NodeFlags.GlobalAugmentation) return names(inner, true);
        const declared = ts.isVariableStatement(node) ? node.declarationList.declarations : [node];
        const own = declared.flatMap((each) => (each as ts.DeclarationStatement).name ?? []);
        const texts = own.map((one) => (ts.isStringLiteral(one) ? `"${one.text}"` : one.text));
        return [...(isGlobal ? texts : []), ...names(inner, false)];
      });
    return names(file.statements, !ts.isExternalModule(file));
  }

  function expectFound(texts: [string, string][], find: (name: string, text: string) => unknown) {
    const missed = texts.flatMap(([name, text]) => {
      const found = find(name, text) as string[] | undefined;
      return found ? boundIn(name, text).filter((global) => !found.includes(global)) : [];
    });
    expect(missed).toEqual([]);
    expect(texts.filter(([name, text]) => find(name, text)).length).toBeGreaterThan(40);
  }

  const libFolder = dirname(join(checkout, 'node_modules/typescript/lib/typescript.js'));
  const libs = readdirSync(libFolder).filter((name) => /^lib\.(?!webworker).*\.d\.ts$/.test(name));

  test("in TypeScript's libraries", () => {
    const texts = libs.map((name): [string, string] => [name, readText(join(libFolder, name))!]);
    expectFound(texts, (_, text) => libraryGlobals(text));
  });

  test("in ts-morph's, which have no spaces to spare", () => {
    bundledCompiler();
    const texts = libs.map((name): [string, string] => [name, readLib(`${LIB_FOLDER}/${name}`)!]);
    expectFound(texts, (_, text) => libraryGlobals(text));
  });

  test('in @types/node', () => {
    const files = Object.entries(filesIn(join(checkout, 'node_modules/@types/node')));
    const texts = files.map(([name, bytes]): [string, string] => [name, String(bytes)]);
    expectFound(
      texts.filter(([name]) => name.endsWith('.d.ts')),
      (name, text) => scan(name, text).globals,
    );
  });
});
