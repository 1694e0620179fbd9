import type { ShapeModel, ShapeTree } from '../../transformer/model/model';
import { compile, IMPORT, specOf } from './support';

jest.setTimeout(120_000);

const nestedKeys = ({ members }: ShapeModel) =>
  members.filter(({ nested }) => nested !== undefined).map(({ key }) => key);

/** The member at the end of a path of keys. */
function memberAt(tree: ShapeTree, path: string[]) {
  const find = (shape: ShapeModel, wanted: string) =>
    shape.members.find(({ key }) => key === wanted)!;
  const [first, ...rest] = path;
  return rest.reduce(
    (member, key) => find(tree.nested![member.nested as number]!, key),
    find(tree, first!),
  );
}

const MEMBERS = `
  interface Service { go(): void }
  interface Later extends Promise<1> { cancel(): void }
  class Failure extends Error { explain() {} }
  class Hidden { private go() {} id = 1 }
  interface Root {
    service: Service; optional?: Service; nullable: Service | null; both: Service & { id: 1 };
    far: { a: { b: { c: { d: { e: { f: Service } } } } } };
    constructable: new () => Service; callable: { (): void; id: 1 }; iterable: Iterable<1>;

    method: () => void; handler: (() => void) | null; either: Service | { stop(): void };
    row: { id: 1; at: Date; services: Service[]; next?: Root['row'] }; hidden: Hidden;
    list: Service[]; pair: [Service, Service]; date: Date; pattern: RegExp; map: ReadonlyMap<1, 1>;
    later: Later; failure: Failure; bytes: Uint8Array; brand: string & Service; loose: Function;
    byName: Record<string, Service>; anything: any;
  }`;

test('a deep mock nests what has behaviour at any depth, and no data or built-in value', () => {
  expect(nestedKeys(specOf(`deepMock<Root>(); ${MEMBERS}`))).toEqual(
    'service optional nullable both far constructable callable iterable'.split(' '),
  );
});

test('a plain mock nests classes and functions with members, one level deep', () => {
  expect(nestedKeys(specOf(`mock<Root>(); ${MEMBERS}`))).toEqual(['constructable', 'callable']);
  const { nested } = specOf('mock<{ A: typeof A }>(); class A { static B = class {} }');
  expect(nested!.map(nestedKeys)).toEqual([[]]);
});

test('a choice of functions is a method, as `Mock<T>` says', () => {
  const { members } = specOf('mock<{ complete?: ((a: 1) => void) | ((a: 1, b: 2) => void) }>();');
  expect(members).toMatchObject([
    { kind: 'method', signatures: [{ params: ['a'] }, { params: ['a', 'b'] }] },
  ]);
});

test('a cycle is no limit', () => {
  const tree = specOf('deepMock<A>(); interface A { b: B } interface B { a: A; go(): void }');
  expect(memberAt(tree, [...'ba'.repeat(50), 'b', 'go']).kind).toBe('method');
});

test('types that are alike share an entry, and types that differ below do not', () => {
  const tree = specOf(`deepMock<{ a: Box<A<1>>; b: Box<A<2>>; c: Box<{ go(): string }> }>();
    interface Box<T> { item: T } interface A<T> { go(id: T): number }`);
  expect(tree.nested).toHaveLength(4);
  expect(
    [...'abc'].map((key) => memberAt(tree, [key, 'item', 'go']).signatures[0]!.returns),
  ).toEqual(['number', 'number', 'string']);
});

test('type arguments reach the methods whose model they can change', () => {
  const tree = specOf(`deepMock<{ a: Box<number, [id: 1]> }>();
    interface Box<T, A extends unknown[]> {
      fixed(this: 1, key: T, more?: 1): Array<T>;
      later(): Promise<T>;
      spread(...args: A): Array<T>;
      mixed(a: 1): Set<T>;
      mixed(): T;
    }`);
  const signaturesOf = (key: string) => memberAt(tree, ['a', key]).signatures;
  expect(signaturesOf('fixed')).toEqual([{ params: ['key', 'more?'], returns: 'array' }]);
  expect(signaturesOf('later')).toEqual([{ params: [], returns: 'number', async: true }]);
  expect(signaturesOf('spread')).toEqual([{ params: ['id'], returns: 'array' }]);
  expect(signaturesOf('mixed').map(({ returns }) => returns)).toEqual(['set', 'number']);
});

test('one text means different types under different type arguments', () => {
  const tree = specOf(`deepMock<{ a: Box<number>; b: Box<string> }>();
    type Box<T> = { x: { item: { get(): T } }; y: { item: { get(): T }; more(): void } };`);
  expect(memberAt(tree, ['a', 'y', 'item', 'get']).signatures[0]!.returns).toBe('number');
  expect(memberAt(tree, ['b', 'y', 'item', 'get']).signatures[0]!.returns).toBe('string');
});

describe('a type that expands without end', () => {
  test('is cut where it has come ten times', () => {
    const tree = specOf('deepMock<Chain<1>>(); interface Chain<T> { next: Chain<[T]>; go(): T }');
    expect(memberAt(tree, Array(9).fill('next')).nested).toEqual(expect.any(Number));
    expect(memberAt(tree, Array(10).fill('next')).nested).toBe('cut');
  });

  test('is cut at 5,000 types, furthest first, if it also branches', () => {
    const branches = [...'abcdefghij'].map((key) => `${key}: Tree<[T, '${key}']>;`).join(' ');
    const tree = specOf(`deepMock<Tree<1>>(); interface Tree<T> { ${branches} go(): void }`);
    expect(memberAt(tree, [...'jjj', 'go']).kind).toBe('method');
    expect(memberAt(tree, [...'jjjj']).nested).toBe('cut');
  });

  test('is data if it has no behaviour', () => {
    const main = 'deepMock<{ data: Data<1> }>(); type Data<T> = { a: Data<[T]>; b: Data<[T, T]> };';
    expect(nestedKeys(specOf(main))).toEqual([]);
  });
});

test('only the first 100 looked-up results below the root have an empty value', () => {
  const methods = Array.from({ length: 101 }, (_, n) => `m${n}(): Promise<Api['list']>;`).join(' ');
  const tree = specOf(`deepMock<Api & { api: Api }>(); interface Api { list: 1[]; ${methods} }`);
  const resultAt = (...path: string[]) => memberAt(tree, path).signatures[0];
  expect(resultAt('m100')).toMatchObject({ async: true, returns: 'array' });
  expect(resultAt('api', 'm99')).toMatchObject({ async: true, returns: 'array' });
  expect(resultAt('api', 'm100')).toEqual({ async: true, params: [] });
});

test.each(['deep', 'deep name=Other', 'name=Other deep'])('@mockable %s nests', (options) => {
  const main = `${IMPORT} /** A shop. @mockable ${options} */ export interface Shop { till: { open(): void } }`;
  const result = compile({ 'main.ts': main });
  expect(result.refusals()).toEqual([]);
  expect(result.output()).toMatch(/key: 'till', kind: 'property', nested: 0/);
});

test('a wrong way to ask for depth gets the right one', () => {
  expect(
    compile({ 'main.ts': '/** @mockable deep=true */ export interface A {}' }).refusals(),
  ).toEqual([
    "deep=true: TS77002 @mockable has no option 'deep'. For nested mocks, write @mockable deep, with no value.",
  ]);
});
