import { runInNewContext } from 'node:vm';
import { arg } from 'traitmock';
import { Decimal, hidden, HttpError, key, map, Point, set, Tags, view } from './samples';
import { matches, verdict } from './support';

describe('values that match', () => {
  test.each<[string, unknown, unknown]>([
    ['nested values', { a: [1, { b: NaN }], c: 0 }, { a: [1, { b: NaN }], c: -0 }],
    ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
    ['undefined and absent', { a: undefined }, { b: undefined }],
    ['undefined and inherited', { toString: undefined }, {}],
    ['a hole and undefined', new Array(1), [undefined]],
    ['symbol keys', { [key]: [1] }, { [key]: [1] }],
    ['properties that are not enumerable', hidden({}, 'a'), hidden({}, key)],
    ['a field that only one side lists', hidden({}, 'a'), { a: 1 }],
    ['no prototype', { a: 1 }, Object.assign(Object.create(null), { a: 1 })],
    ['an empty prototype', Object.create(Object.create(null)), {}],
    ['a structured clone', structuredClone({ a: [{}] }), { a: [{}] }],
    ['instances', new Point(), new Point()],
    ['instances with a tag', new Decimal('1'), new Decimal('1')],
    ['a literal and an instance', { x: 1 }, new Point()],
    ['a literal and a getter', { x: 1, double: 2 }, new Point()],
    ['an array and a subclass', ['a'], Tags.from(['a'])],
    ['array subclasses', Tags.from(['a']), Tags.from(['a'])],
    ['Maps', map(['a', [1]], [NaN, 2]), map([NaN, 2], ['a', [1]])],
    ['Maps with object keys', map([{}, 1], [{}, 2], [1, 1]), map([1, 1], [{}, 2], [{}, 1])],
    ['Maps with matchers as keys', map([arg.any(), 1], ['a', 2]), map(['a', 2], ['b', 1])],
    ['Sets', set(1, { a: 1 }, NaN), set(NaN, { a: 1 }, 1)],
    ['Sets with matchers', set(arg.gt(0), arg.gt(1)), set(2, 1)],
    ['invalid Dates', new Date(NaN), new Date(NaN)],
    ['RegExps wherever they stand', Object.assign(/a/g, { lastIndex: 1 }), /a/g],
    ['URLs', new URL('http://a.test'), new URL('http://A.test:80/')],
    ['search parameters', new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
    ['Headers', new Headers({ A: '1', b: '2' }), new Headers({ B: '2', a: '1' })],
    ['Errors', new HttpError(500), new HttpError(500)],
    [
      'Errors with their own stack',
      Object.defineProperty(new Error(), 'stack', { enumerable: true }),
      new Error(),
    ],
    ['DOMExceptions', new DOMException('a', 'AbortError'), new DOMException('a', 'AbortError')],
    ['Buffers', Buffer.from('ab'), Buffer.from('xab').subarray(1)],
    ['floats', new Float64Array([NaN, 0]), new Float64Array([NaN, -0])],
    ['DataViews', view(0), view(1)],
    ['shared buffers', new SharedArrayBuffer(1), new SharedArrayBuffer(1)],
    ...[1, 'a', true, 1n, key].map((value): [string, unknown, unknown] => [
      `a boxed ${typeof value}`,
      Object(value),
      Object(value),
    ]),
  ])('%s', (_, expected, actual) => {
    expect(verdict(expected, actual)).toBe('match');
  });

  test.each([
    '({ a: [1] })',
    'new Map([[1, {}]])',
    'new Set([[1]])',
    'new Date(5)',
    '/a/i',
    'new TypeError("a")',
    'new Uint8Array([1])',
    'new ArrayBuffer(2)',
  ])('%s from two realms', (source) => {
    expect(verdict(runInNewContext(source), runInNewContext(source))).toBe('match');
  });

  test('the body of a Response is plain', async () => {
    expect(verdict(await new Response('{"a":[{}]}').json(), { a: [{}] })).toBe('match');
  });

  test('Dates from fake timers equal real ones', () => {
    const real = new Date(5);
    jest.useFakeTimers();
    try {
      expect([verdict(real, new Date(5)), verdict(new Date(5), real)]).toEqual(['match', 'match']);
      expect(matches(arg.instanceOf(Date), real)).toBe(true);
    } finally {
      jest.useRealTimers();
    }
  });

  test('a class of the user is not taken for its built-in namesake', () => {
    class Request {
      constructor(public id: number) {}
      next() {}
    }
    expect(verdict(new Request(1), new Request(1))).toBe('match');
  });
});
