import { arg } from 'traitmock';
import { Secret, set } from './samples';
import { fakeMock, matches, nest, verdict } from './support';

describe('values that compare by identity', () => {
  class Query {
    table = 'users';
    then() {}
  }
  class Cursor {
    table = 'users';
    next() {}
    [Symbol.iterator]() {}
  }
  class Stream {
    table = 'users';
    next() {}
    [Symbol.asyncIterator]() {}
  }

  test.each<[string, () => object]>([
    ['Secret', () => new Secret()],
    ['Promise', () => Object.assign(Promise.resolve(), { id: 1 })],
    ['Query', () => new Query()],
    ['Cursor', () => new Cursor()],
    ['Stream', () => new Stream()],
    ['WeakMap', () => Object.assign(new WeakMap(), { id: 1 })],
    ['WeakSet', () => new WeakSet()],
    ['WeakRef', () => new WeakRef({})],
    ['Blob', () => Object.assign(new Blob(['a']), { id: 1 })],
    ['Response', () => new Response('a')],
    ['AbortSignal', () => new AbortController().signal],
    ['ReadableStream', () => new ReadableStream()],
    ['NumberFormat', () => Object.assign(new Intl.NumberFormat(), { id: 1 })],
    ['Generator', () => (function* () {})()],
    ['Object', () => Object.create({ inherited: 1 })],
    ['Object', () => Object.create(Object.assign(Object.create(null), { inherited: 1 }))],
  ])('%s', (name, make) => {
    const value = make();
    const note = `${name} shows no state, so it is compared by identity; pass the same object, or use arg.partial() or arg.that())`;
    expect(verdict([value], [value])).toBe('match');
    expect(verdict(value, make())).toContain(note);
    expect(verdict({}, value)).toContain(note);
    expect(verdict(value, {})).toContain(note);
  });

  test('requests and iterators', () => {
    expect(matches(new Request('http://a.test'), new Request('http://a.test'))).toBe(false);
    expect(matches([1].values(), [1].values())).toBe(false);
  });

  test('functions', () => {
    expect(
      verdict(
        function f() {},
        function f() {},
      ),
    ).toBe('x: expected [function f], received [function f] (functions are compared by identity)');
    expect(matches({}, () => {})).toBe(false);
  });

  test('mocks', () => {
    const mock = fakeMock('StoreMock', { id: 1 });
    expect(verdict({ mock }, { mock })).toBe('match');
    expect(verdict(mock, fakeMock('StoreMock', { id: 1 }))).toBe(
      'x: expected StoreMock, received StoreMock (mocks are compared by identity)',
    );
    expect(matches({ id: 1 }, mock)).toBe(false);
  });

  test('proxies that answer for every key', () => {
    const make = () => new Proxy({}, { get: () => () => ({}) });
    expect(verdict(make(), make())).toMatch(/^x: expected /);
  });
});

describe('cycles', () => {
  const ring = (...values: unknown[]) => {
    const nodes = values.map((value) => ({ next: {}, value }));
    nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
    return nodes[0];
  };
  const club = (name: string) => {
    const [a, b] = [
      { friends: set(), name: 'a' },
      { friends: set(), name },
    ];
    a.friends.add(b).add(a);
    b.friends.add(a).add(b);
    return a;
  };

  test('match when they unfold alike', () => {
    expect(matches(ring(1, 2), ring(1, 2))).toBe(true);
    expect(matches(ring(1), ring(1, 1, 1))).toBe(true);
    expect(matches(arg.partial(ring(1)), ring(1, 1))).toBe(true);
    expect(matches(club('b'), club('b'))).toBe(true);
  });

  test('differ otherwise', () => {
    expect(matches(ring(1, 2), ring(1, 3))).toBe(false);
    expect(matches(ring(1), ring(...Array(40).fill(1), 2))).toBe(false);
    expect(matches(club('b'), club('c'))).toBe(false);
  });

  test('a pair that failed in one alternative is not trusted in the next', () => {
    const [one, other] = [ring(1, 2), ring(1, 3, 1, 4)];
    expect(matches(arg.anyOf(one, one, one, one), other)).toBe(false);
    const [deep, unlike] = [nest(40, 1), nest(40, 2)];
    expect(matches([nest(40, 0), arg.anyOf(deep, deep)], [nest(40, 0), unlike])).toBe(false);
    expect(matches([deep, arg.anyOf(deep, deep)], [nest(40, 1), unlike])).toBe(false);
  });

  test('a pair that matched in part is not trusted in whole', () => {
    const [part, whole] = [nest(40, { a: 1 }) as object, nest(40, { a: 1, b: 2 })];
    expect(matches(arg.allOf(arg.partial(part), part), whole)).toBe(false);
  });
});
