import { mentionsCalls } from '../../transformer/analysis/calls/mentions';
import { compile, IMPORT, specOf } from './support';

jest.setTimeout(120_000);

const outputOf = (main: string) =>
  compile({ 'main.ts': `${main}\ninterface A { go(): void }` }).output();

test.each([
  "import { mock } from 'traitmock'; mock<A>();",
  'import { arg, /* {} */ deepMock as deep } from "traitmock"; deep<A>();',
  "import * as t from 'traitmock'; t\n.mock<A>();",
  "import t from 'traitmock'; t.mock<A>();",
  "import t = require('traitmock'); t.deepMock<A>();",
  "const { mock } = require('traitmock'); mock<A>();",
  "const { mock: make }: typeof import('traitmock') = require('traitmock'); make<A>();",
  "const t = require('traitmock') as typeof import('traitmock'); const make = t.mock; make<A>();",
  "require('traitmock').mock<A>();",
  "jest.requireActual('traitmock').mock<A>();",
  "async function f() { const { mock } = await import('traitmock'); (mock)<A>(); }",
])('%s is a call', (main) => {
  expect(outputOf(main)).toContain('["~of"](mock$1)');
});

test.each([
  "import { mock } from 'node:test'; import * as t from 'traitmock'; mock<A>(); t.mock;",
  "import { mock } from 'traitmock'; function f(mock: <T>() => T) { mock<A>(); }",
  "import { arg as mock, deepMock } from 'traitmock'; mock<A>();",
  "import * as t from 'traitmock'; ({ mock<T>() {} }).mock<A>();",
  "import { mock } from 'traitmock'; const a = b, b = a; a<A>();",
])('%s is none', (main) => {
  expect(outputOf(main)).not.toContain('~of');
});

test.each([
  "import { arg } from 'traitmock'; const mock = new AMock(); jest.mock('./a');",
  "import { arg, type Mock } from 'traitmock'; import { AMock } from './a.mock';",
  "import * as t from 'traitmock'; vi.mock('./a'); jest\n  .mock('./b');",
  "import type { mock } from 'traitmock';",
  "import { mock } from 'node:test'; import 'traitmock/node-test';",
])('%s needs no Program', (text) => {
  expect(mentionsCalls(text)).toBe(false);
});

test('twenty calls for one type emit it once', () => {
  const output = outputOf(`${IMPORT} type B = A; ${'mock<A>(); mock<B>();'.repeat(10)}`);
  expect(output.match(/\(mock\$1\)/g)).toHaveLength(20);
  expect(output.match(/'go'/g)).toHaveLength(1);
});

test.each([
  ['Pool<string>', 'PoolMock'],
  ["Pick<Pool<string>, 'take'>", 'PoolMock'],
  ['Pool<string> & { more(): void }', 'PoolMock'],
  ['Renamed', 'RenamedMock'],
  ['typeof clock', 'ClockMock'],
  ["typeof import('./user-store')", 'UserStoreMock'],
  ['() => void', 'Mock'],
])('a mock of %s is called %s', (type, name) => {
  const main = `mock<${type}>(); interface Pool<T> { take(): T } interface Own {} type Renamed = Own; const clock = { now: () => 0 };`;
  expect(specOf(main, { 'user-store.ts': 'export const a = 1;' }).name).toBe(name);
});

test.each([
  ["mock<typeof import('./legacy')>();", true],
  ["type Legacy = typeof import('./legacy'); mock<Legacy>();", true],
  ["import * as legacy from './legacy'; mock<typeof legacy>();", true],
  ["import legacy from './legacy'; mock<typeof legacy>();", false],
])('with `export =`, %s is of a module: %s', (main, isModule) => {
  const legacy = 'declare const legacy: { go(): void }; export = legacy;';
  expect(specOf(main, { 'legacy.d.ts': legacy }).isModule).toBe(isModule);
});

test.each([
  "import { fake } from 'traitmock'; fake<{ log: Log }>({ log: mock() });",
  "import type { Mock } from 'traitmock'; (app: Mock<{ use(log: Log): void }>) => app.allow_use(mock());",
  '((log?: Log | string) => log)(deepMock());',
])('the context of %s gives the type', (main) => {
  const specs = compile({ 'main.ts': `${IMPORT} ${main} interface Log { info(): void }` }).specs();
  expect(specs.find(({ kind }) => kind === 'mock')).toMatchObject({
    name: 'LogMock',
    members: [{ key: 'info' }],
  });
});

test('every call that cannot be served is reported at its place, with a way out', () => {
  const main = `${IMPORT}
    import type { Gone } from './gone';
    /** @mockable */ interface Box<T> { get(): T }
    interface Broken extends Gone {}
    enum Colour { Red, Blue }
    mock(); mock<any>(); deepMock<Gone>(); mock<Broken>();
    mock<Box<1> | Date>(); mock<string>(); mock<Colour>(); mock<{ a: 1 } & { a: 2 }>();
    function make<T extends object>() {
      mock<T>(); deepMock<Box<T[]>>(); mock<{ get(): T }>(); mock<Partial<T>>();
      const box: Box<T> = mock();
      mock<Box<string>>(); mock<{ get<T>(): T }>(); mock<BoxMock<1>>();
    }
    class Own { copy() { mock<this>(); mock<Own>(); } }`;
  const generic = (call: string, type: string, parameter = 'T') =>
    expect.stringContaining(
      `${call}: TS77019 ${type}() depends on the type parameter '${parameter}', which is not known where the call is compiled. Give a concrete type`,
    );
  const plain = (type: string) =>
    `mock<${type}>: TS77021 mock() cannot mock '${type}', which has no members to mock. Use a plain value in the test.`;
  expect(compile({ 'main.ts': main }).refusals()).toEqual([
    'mock: TS77018 Nothing here tells mock() which type to make. Name the type, as in mock<Greeter>().',
    expect.stringContaining("mock<any>: TS77020 mock() cannot see the members of 'any'"),
    expect.stringMatching(/^deepMock<Gone>: TS77020 .*does not resolve.*correct its import/),
    expect.stringMatching(/^mock<Broken>: TS77021 .*is built on 'Gone'.*Correct the import/),
    expect.stringMatching(/^mock<Box<1> \| Date>: TS77021 .*is a union.*Name the alternative/),
    plain('string'),
    plain('Colour'),
    plain('{ a: 1 } & { a: 2 }'),
    ...['mock<T>', 'deepMock<Box<T[]>>', 'mock<{ get(): T }>', 'mock<Partial<T>>'].map((call) =>
      generic(call, call),
    ),
    generic('mock', 'mock<Box<T>>'),
    generic('mock<this>', 'mock<this>', 'this'),
  ]);
});

describe('the base of a mock of a class', () => {
  const others = {
    'a.ts': `export class A { go() {} } export abstract class B { go() {} }
      export default class D { go() {} } export const value = 1; export const enum E { One }`,
    'index.ts': "export type { A, B } from './a'; export const other = 1;",
    'star.ts': "export type * from './a'; export const other = 1;",
    'declared.d.ts': 'export abstract class C { go(): void }',
  };
  test.each([
    ["import { A } from './a'; mock<A>() instanceof A;", './a A'],
    ["import { A } from './a'; mock<A>(); ({ A });", './a A'],
    ["import { type A, value } from './a'; mock<A>(); value;", './a A'],
    ["import Z from './a'; mock<Z>(); class Y extends Z {}", './a default'],
    ["import type { B } from './a'; mock<B>();", './a B abstract'],
    ["import { B } from './index'; mock<B>();", './a B abstract'],
    ["mock<import('./a').B>();", './a B abstract'],
    ["import { C } from './declared'; mock<C>(); C;", './declared C'],
    ["import { A } from './a'; mock<A>(); let a: typeof A; class Y implements A { go() {} }", ''],
    ["import { A } from './a'; mock<A>(); (A: 1) => A;", ''],
    ["import { A, E } from './a'; mock<A>(); E.One;", ''],
    ["import { A, other } from './index'; mock<A>(); other;", ''],
    ["import { A, other } from './star'; mock<A>(); other;", ''],
    ["import { A } from './a'; mock<typeof A>(); A;", ''],
    ["import { B } from './a'; mock<B>(); jest.mock('./a');", ''],
    ["import { B } from './a'; jest.mock('./b', () => mock<B>());", ''],
    ["import type { C } from './declared'; mock<C>();", ''],
  ])('in %s is "%s"', (main, expected) => {
    const { from, name, isAbstract } = specOf(main, others).base ?? {};
    expect([from, name, isAbstract && 'abstract'].filter(Boolean).join(' ')).toBe(expected);
  });
});
