import { arg } from 'traitmock';
import { copyValue } from '../../runtime/matching/copy';
import { describeInDepth } from '../../runtime/matching/describe';
import { HttpError, key, map, Point, Registry, Secret, set, Tags, view } from './samples';
import { fakeMock, matches, nest, revokedProxy, verdict } from './support';

const copyOf = <T>(value: T) => copyValue(value) as T;
const row = <T>(name: string, value: T, change: (value: T) => unknown) =>
  [name, value, change] as [string, unknown, (value: unknown) => unknown];

test.each([
  row('nested literals', { a: [{ b: 1 }] }, (value) => value.a[0].b++),
  row('a symbol key', { [key]: [1] }, (value) => value[key].pop()),
  row('a frozen object', Object.freeze({ a: [1] }), (value) => value.a.pop()),
  row('a field named __proto__', JSON.parse('{"__proto__":[1]}'), (value) => value.__proto__.pop()),
  row('an instance', new Point(), (value) => value.x++),
  row('an array subclass', Tags.from(['a']), (value) => value.pop()),
  row('a Map', map([{ id: 1 }, [1]]), (value) => ([...value.values()][0] as []).pop()),
  row('a Map subclass', new Registry(), (value) => (value.label = 'b')),
  row('a Set', set([1]), (value) => ([...value][0] as []).pop()),
  row('a Date', new Date(1), (value) => value.setTime(2)),
  row('a URL', new URL('http://a.test/?a=1'), (value) => value.searchParams.set('a', '2')),
  row('search parameters', new URLSearchParams('a=1'), (value) => value.set('a', '2')),
  row('Headers', new Headers({ a: '1' }), (value) => value.set('a', '2')),
  row('an Error', new HttpError(500), (value) => value.status++),
  row('a cause', new Error('a', { cause: [1] }), (value) => (value.cause as []).pop()),
  row('a Buffer', Buffer.from('abc').subarray(1), (value) => value.fill(0)),
  row('floats', new Float64Array([1, 2]).subarray(1), (value) => value.fill(0)),
  row('an ArrayBuffer', new ArrayBuffer(1), (value) => new Uint8Array(value).fill(1)),
  row('a DataView', view(1), (value) => value.setUint8(0, 9)),
])('a copy of %s equals it, prints like it, and misses a later change', (_, value, change) => {
  const copy = copyOf(value);
  const text = describeInDepth(value);
  expect([verdict(copy, value), verdict(value, copy)]).toEqual(['match', 'match']);
  change(value);
  expect(matches(copy, value)).toBe(false);
  expect(describeInDepth(copy)).toBe(text);
});

class Account {
  #pin = 1;
  owner = 'Jane';
  unlock() {
    return this.#pin;
  }
}

test.each<[string, unknown]>([
  ['a function', () => {}],
  ['a mock', fakeMock('StoreMock', { id: 1 })],
  ['a promise', Promise.resolve()],
  ['an instance without fields', new Secret()],
  ['an instance with private state', new Account()],
  ['a DOMException', new DOMException('gone')],
  ['a capture', arg.capture()],
  ['arg.same', arg.same({})],
  ['a revoked proxy', revokedProxy()],
  ['a proxy that answers for every key', new Proxy({}, { get: () => () => ({}) })],
  ['an array of four billion holes', new Array(2 ** 32 - 1)],
])('%s stays by reference', (_, value) => {
  const holder = { value };
  const copy = copyOf(holder);
  expect([copy === holder, copy.value === value]).toEqual([false, true]);
});

test('cycles and shared parts keep their shape', () => {
  const shared = new Point();
  const value = { one: shared, other: set(shared), self: {} };
  value.self = value;
  const copy = copyOf(value);
  expect([copy.self === copy, copy.other.has(copy.one), copy.one === shared]).toEqual([
    true,
    true,
    false,
  ]);
});

test('a list 20,000 deep is copied to its end', () => {
  const leaf = { id: 1 };
  const copy = copyOf(nest(20_000, leaf));
  leaf.id = 2;
  expect(verdict(copy, nest(20_000, { id: 1 }))).toBe('match');
});

test("a literal's getter is not run", () => {
  const get = jest.fn();
  copyOf(Object.defineProperty({}, 'a', { get, enumerable: true }));
  expect(get).not.toHaveBeenCalled();
});

test.each<[string, (user: { id: number }) => unknown, unknown]>([
  ['eq', (user) => arg.eq(user), { id: 1 }],
  ['partial', (user) => arg.partial(user), { id: 1, more: 1 }],
  ['contains', (user) => arg.contains(user), [{ id: 1 }]],
  ['unordered', (user) => arg.unordered([user]), [{ id: 1 }]],
  ['not', (user) => arg.not(user), { id: 2 }],
  ['allOf and anyOf', (user) => arg.allOf(arg.anyOf(0, user)), { id: 1 }],
])('the value in %s is copied', (_, make, accepted) => {
  const user = { id: 1 };
  const matcher = make(user);
  const copy = copyOf(matcher);
  user.id = 2;
  expect([matches(copy, accepted), matches(matcher, accepted)]).toEqual([true, false]);
});

test('a capture in a copied value is still filled', () => {
  const seen = arg.capture();
  expect(verdict(copyOf(arg.partial({ a: seen })), { a: 1 })).toBe('match');
  expect(seen.values).toEqual([1]);
});

test('arg.same knows a copy of its object', () => {
  const user = { id: 1 };
  expect(matches(arg.same(user), copyOf(user))).toBe(true);
  expect(matches(arg.same(user), copyOf({ id: 1 }))).toBe(false);
  expect(matches(arg.same(undefined), user)).toBe(false);
});
