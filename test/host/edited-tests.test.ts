import fc from 'fast-check';
import { inPlaceInsertions } from '../../transformer/emit/in-place';
import type { FileModel } from '../../transformer/model/model';
import { Project } from '../support';
import { ask, askAfresh } from './support';

jest.setTimeout(240_000);

const FILES = {
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], jsx: 'preserve' } },
  'globals.d.ts': 'declare const test: any, it: any, describe: any, beforeEach: any, jest: any;',
  'node_modules/traitmock/index.d.ts': `export declare function mock<T>(): T;
    export declare function fake<T>(given?: Partial<NoInfer<T>>): T;
    export declare const defineMock: any;`,
  'types.ts': `export interface Store { load(): string } export interface Clock { now(): number }
    export interface User { id: number; pet: { kind: 'cat'; lives: number } | { kind: 'dog' } }`,
  'repo.ts': 'export class Repo { find(): void {} }',
  'api.ts': 'export class Api { get(): void {} } export const Provider = () => null;',
  'service.ts': 'export class Service { run(): void {} } export function start(): void {}',
};

const HEAD = `import { fake, mock } from 'traitmock';
import type { Clock, Store, User } from './types';
import { Repo } from './repo';
import { Service, start } from './service';
declare function greet(user: User): void;
declare function tick(clock: Clock): void;
`;
const inTest = (body: string, name = 'a') => `test('${name}', () => {\n  ${body}\n});\n`;
const STORE = inTest('mock<Store>();');

/** What the runner is given, call by call: the order and number of specs do not matter. */
function effectOf({ calls, end, problems, ...model }: FileModel) {
  const sites = calls?.sites
    .toSorted((a, b) => a.calleeEnd - b.calleeEnd)
    .map((site) => ({ ...site, spec: calls.specs[site.spec] }));
  const tags = inPlaceInsertions({ ...model, end, problems }, { types: false });
  return JSON.parse(JSON.stringify({ sites, first: calls?.firstImport, end, problems, tags }));
}

/** Returns whether the edit took an analysis. Either way, the model must be that of a fresh one. */
function edit(before: string, after: string, name = 'a.test.ts', project = new Project(FILES)) {
  ask(project.write({ [name]: HEAD + before }), name);
  const { model, analysed } = ask(project.write({ [name]: HEAD + after }), name);
  expect(effectOf(model)).toEqual(effectOf(askAfresh(project, name)));
  return analysed;
}

const FACTORY = "jest.mock('./service', () => mock<typeof import('./service')>());\n";
const TAG = '/** @mockable */ interface Local { own(): void }\n';

test.each<[string, string, string]>([
  ['a line ahead of a call', STORE, inTest('start();\n  mock<Store>();')],
  ['a new test of a known type', STORE, `// Why.\n${inTest('mock<Store>();', 'b')}\n${STORE}`],
  ['a removed test', inTest('mock<Clock>();', 'b') + STORE, STORE],
  [
    'a test beside one whose type is inferred',
    STORE + inTest('greet(fake());', 'b'),
    inTest('new Service(); mock<Store>();') + inTest('greet(fake());', 'b'),
  ],
  [
    'a test ahead of a helper',
    `${inTest('make();')}function make() { return mock<Store>(); }`,
    `${inTest('make(); make();')}function make() { return mock<Store>(); }`,
  ],
  [
    'a hook in a suite, without semicolons',
    "describe('s', () => {\n  beforeEach(() => { mock<Store>() })\n  it('a', () => {})\n})",
    "describe('s', () => {\n  beforeEach(async () => { start(); mock<Store>() })\n})",
  ],
  [
    'a table of cases',
    "test.each([1])('a', () => { mock<Store>(); });",
    "test.each([1, 2])('a', () => { mock<Store>(); });",
  ],
  [
    'a typed table of cases',
    "it.each<[number, () => void]>([])('a', () => { mock<Store>(); });",
    "it.each<[number, () => void]>([])('a', () => { start(); mock<Store>(); });",
  ],
  [
    'a test whose title is a variable',
    'for (const title of []) {\n  it(title, async () => { mock<Store>(); });\n}',
    'for (const title of []) {\n  it(title, async () => { start(); mock<Store>(); });\n}',
  ],
  [
    'a test ahead of a leading semicolon',
    "it('a', () => { mock<Store>() })\n;[1].forEach(start)",
    "it('a', () => { start(); mock<Store>() })\n;[1].forEach(start)",
  ],
  [
    'a test with CRLF line endings',
    "it('a', () => {\r\n  mock<Store>()\r\n}) // Why.\r\nit('b', () => {})\r\n",
    "it('a', () => {\r\n  start()\r\n  mock<Store>()\r\n}) // Why.\r\nit('b', () => {})\r\n",
  ],
  ['a fake of a literal', inTest('fake<User>({ id: 1 });'), inTest('1; fake<User>({ id: 1 });')],
  ['a mock of a class', inTest('mock<Repo>();'), inTest('new Service(); mock<Repo>();')],
  ['a test below a module mock', FACTORY + STORE, FACTORY + inTest('1; mock<Store>();')],
  ['a test below a tag', TAG + inTest('1;'), TAG + inTest('1; 2;')],
  [
    'calls in a string, a template, a pattern and a comment',
    STORE,
    inTest("'mock<Clock>()'; `}${mock<Store>()}mock(`; /mock<Clock>\\(/; // mock<Clock>()"),
  ],
])('%s needs no analysis', (_, before, after) => {
  expect(edit(before, after)).toBe(false);
});

test('nor does an edit among JSX', () => {
  const withJsx = (text: string) => inTest(`<p title="it's">${text} {mock<Store>()}</p>;`);
  expect(edit(withJsx('a'), withJsx("it's mock() :)"), 'a.test.tsx')).toBe(false);
});

test.each<[string, string, string]>([
  ['a new type', STORE, inTest('mock<Clock>();')],
  ['the context of a call', inTest('greet(fake());'), inTest('tick(fake());')],
  ['a type that hides the import', STORE, inTest('type Store = Clock; mock<Store>();')],
  ['a hiding type that goes', inTest('interface Store { own(): void } mock<Store>();'), STORE],
  ['a type parameter', STORE, inTest('function f<Store>() { mock<Store>(); }')],
  ['a generic class', STORE, inTest('class A<Store> { b = mock<Store>(); }')],
  ['a function that hides the callee', STORE, inTest('function mock<T>() {} mock<Store>();')],
  ['a parameter that hides the callee', STORE, inTest('((mock: any) => mock<Store>())(1);')],
  ['another name for the callee', STORE, inTest('const m = mock; m<Clock>(); mock<Store>();')],
  [
    'a value behind typeof',
    inTest('const a = { b() {} }; mock<typeof a>();'),
    inTest('const a = { c() {} }; mock<typeof a>();'),
  ],
  [
    'a value behind a computed key',
    inTest("const key = 'a'; mock<{ [key](): void }>();"),
    inTest("const key = 'b'; mock<{ [key](): void }>();"),
  ],
  [
    'a call after a key named import',
    inTest("mock<Store>(); void { import: 1, to: 'a' };"),
    inTest("mock<Store>(); void { import: mock<Clock>(), to: 'a' };"),
  ],
  [
    'a test inside a tagged function',
    `test('b', start);\n/** @mockable */ const suite = () => {\n${inTest('1;')}};`,
    `test('b', start);\n/** @mockable */ const suite = () => {\n${inTest('1; 2;')}};`,
  ],
  [
    "a fake's argument",
    inTest('const given = {}; fake<User>(given);'),
    inTest("const given = { pet: { kind: 'dog' as const } }; fake<User>(given);"),
  ],
  ['the call that named the mock', inTest('type Shop = Store; mock<Shop>();', 'b') + STORE, STORE],
  ['a first use of a class', inTest('mock<Repo>();'), inTest('mock<Repo>() instanceof Repo;')],
  ['a module mock in a test', STORE, inTest("jest.doMock('./repo', () => ({})); mock<Store>();")],
  [
    'a method that is named like a test',
    `interface Rule { test(a: string): void; }\n${inTest('mock<Rule>();')}`,
    `interface Rule { test(b: string): void; }\n${inTest('mock<Rule>();')}`,
  ],
  [
    'a test that moves into the scope of another type',
    `${STORE}{ type Store = Clock;\n}`,
    `{ type Store = Clock;\n${STORE}}`,
  ],
  ['a tag in a test', inTest(`${TAG}1;`), inTest(`${TAG.replace('own', 'other')}1;`)],
  [
    'a tag that is put in a comment',
    `/** */ interface A {}\n${STORE}`,
    `/** @mockable */ interface A {}\n${STORE}`,
  ],
])('%s is analysed', (_, before, after) => {
  expect(edit(before, after)).toBe(true);
});

test("a first use of a class's module in JSX is analysed", () => {
  const using = (jsx: string) =>
    `import { Api, Provider } from './api';\n${inTest(`mock<Api>(); ${jsx};`)}`;
  expect(edit(using('<p />'), using('<Provider />'), 'a.test.tsx')).toBe(true);
});

test('so is a directive that adds a library', () => {
  const text = `// A heading.\n${HEAD}${inTest('mock<String>();')}`;
  // The globals of a file in the tsconfig count for all files, and so are never overlooked.
  const config = { ...FILES['tsconfig.json'], exclude: ['a.test.ts'] };
  const project = new Project({ ...FILES, 'tsconfig.json': config, 'a.test.ts': text });
  ask(project, 'a.test.ts');
  project.write({ 'a.test.ts': `/// <reference lib="es2017.string" />\n${text}` });
  expect(JSON.stringify(ask(project, 'a.test.ts').model.calls)).toContain('padStart');
});

test('any edit of tests gives the model that an analysis would', () => {
  const statement = fc.constantFrom(
    ...['mock<Store>();', 'mock<Store>();', 'mock<Clock>();', 'mock<Repo>();', 'start();', "'}';"],
    ...['greet(fake());', 'tick(fake());', 'new Repo();', 'type Store = Clock;', '// mock<A>('],
  );
  const body = fc.array(statement, { maxLength: 3 }).map((lines) => [...new Set(lines)].join('\n'));
  const project = new Project(FILES);
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(body, body, body, fc.boolean(), (kept, before, after, isFirst) => {
      const file = (edited: string) => {
        const tests = [inTest(`mock<Clock>();\n${kept}`, 'kept'), inTest(edited)];
        return (isFirst ? tests.reverse() : tests).join('');
      };
      outcomes.add(edit(file(before), file(after), 'a.test.ts', project));
    }),
    { seed: 1, numRuns: 25 },
  );
  expect(outcomes.size).toBe(2);
});

describe('an edit of another file', () => {
  const membersAfter = (files: Record<string, string>) => {
    const project = new Project({
      ...FILES,
      'a.test.ts': HEAD + inTest('start(); mock<Store>();'),
    });
    ask(project, 'a.test.ts');
    const { model, analysed } = ask(project.write(files), 'a.test.ts');
    const [spec] = model.calls!.specs;
    return [spec.kind === 'mock' && spec.members.map(({ key }) => key).join(), analysed];
  };

  test('needs no analysis if it is to the code under test', () => {
    expect(membersAfter({ 'service.ts': 'export function start(): void { 1; }' })).toEqual([
      'load',
      false,
    ]);
  });

  test.each([
    [{ 'types.ts': 'export interface Store { save(): void }' }, 'save'],
    [
      { 'service.ts': "export {}; declare module './types' { interface Store { more(): void } }" },
      'load,more',
    ],
  ])('is analysed if it bears on the type: %j', (files, members) => {
    expect(membersAfter(files)).toEqual([members, true]);
  });
});
