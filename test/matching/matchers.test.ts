import { runInNewContext } from 'node:vm';
import { arg, defineMatcher } from 'traitmock';
import { describeValue } from '../../runtime/matching/describe';
import { fakeMock, matches, range, verdict } from './support';

class Animal {
  get legs() {
    return 4;
  }
}
class Dog extends Animal {}
const user = { id: 1 };
const multipleOf = defineMatcher('multipleOf', (value: number, n: number) => value % n === 0);
const isOne = (value: unknown) => value === 1;
const day = (number: number) => new Date(Date.UTC(2000, 0, number));

describe.each<[string, unknown, unknown[], unknown[]]>([
  ['any', arg.any(), [1, null, undefined, {}], []],
  ['eq({ id: 1 })', arg.eq(user), [{ id: 1 }], [{ id: 1, a: 1 }, null]],
  ['same({ id: 1 })', arg.same(user), [user], [{ id: 1 }, null, NaN]],
  ['same(NaN)', arg.same(NaN), [NaN], [1]],
  [
    'partial({ a: {…} })',
    arg.partial({ a: { b: 1 } }),
    [{ a: { b: 1, c: 2 }, d: 3 }],
    [{ a: { b: 2 } }, { a: null }, {}, null, 'a'],
  ],
  [
    'partial({ a: [{…}] })',
    arg.partial({ a: [{ b: 1 }] }),
    [{ a: [{ b: 1, c: 2 }] }],
    [{ a: [{ b: 1 }, {}] }],
  ],
  ['partial([{}])', arg.partial([{}]), [[{ a: 1 }]], [[], [1], {}]],
  [
    'partial({ a: undefined })',
    arg.partial({ a: undefined }),
    [{}, { b: 1, [Symbol()]: 1 }],
    [{ a: 1 }, undefined],
  ],
  ['partial({ a: eq({}) })', arg.partial({ a: arg.eq({}) }), [{ a: {}, b: 1 }], [{ a: { b: 1 } }]],
  [
    'partial({ legs: 4 })',
    arg.partial({ legs: 4 }),
    [new Dog(), fakeMock('M', { legs: 4 })],
    [new Map()],
  ],
  ['partial({ message: "a" })', arg.partial({ message: 'a' }), [new Error('a')], [new Error('b')]],
  ['matches(/^a/g)', arg.matches(/^a/g), ['a', 'a', 'ab'], ['ba', null, ['a']]],
  ['matches(/b/y)', arg.matches(Object.assign(/b/y, { lastIndex: 1 })), ['b', 'b'], ['ab']],
  ['matches(/b/)', arg.matches(/b/), ['ab'], ['a']],
  [
    'contains("b")',
    arg.contains('b'),
    ['abc', ['a', 'b'], new Set(['b'])],
    ['a', ['abc'], [], null, { b: 'b' }],
  ],
  ['contains(1)', arg.contains(1), [[1]], ['1', 1, new Map([[1, 1]]), [1].values()]],
  ['contains({ id: gt(1) })', arg.contains({ id: arg.gt(1) }), [[user, { id: 2 }]], [[user]]],
  [
    'unordered([1, 1, 2])',
    arg.unordered([1, 1, 2]),
    [
      [2, 1, 1],
      [1, 1, 2],
    ],
    [[1, 2, 2], [1, 2], [1, 1, 2, 2], '112', null],
  ],
  [
    'unordered(Set { any, 1 })',
    arg.unordered(new Set([arg.any(), 1])),
    [[1, 2], new Set([2, 1])],
    [[2, 2]],
  ],
  ['unordered([])', arg.unordered([]), [[]], [[1], {}, '']],
  ['closeTo(0.3, 0.005)', arg.closeTo(0.3), [0.1 + 0.2, 0.304, 0.296], [0.306, 0.294, NaN, '0.3']],
  ['closeTo(1, 0.1)', arg.closeTo(1, 0.1), [0.9, 1.1], [1.11, 1n]],
  ['closeTo(Infinity, 0)', arg.closeTo(Infinity, 0), [Infinity], [1e308]],
  ['gt(1)', arg.gt(1), [2, 2n], [1, 0, NaN, '2', day(1), [2]]],
  ['gte(1n)', arg.gte(1n), [1, 2n], [0n, true]],
  ['lt(1)', arg.lt(1), [0], [1, null, '']],
  [
    'lte(Date(2000-01-02T00:00:00.000Z))',
    arg.lte(day(2)),
    [day(1), day(2)],
    [day(3), 0, null, [], new Date(NaN)],
  ],
  [
    'instanceOf(Animal)',
    arg.instanceOf(Animal),
    [new Animal(), new Dog()],
    [{}, null, new (class Animal {})()],
  ],
  [
    'instanceOf(Error)',
    arg.instanceOf(Error),
    [runInNewContext('new TypeError()')],
    [{}, 'a', null, undefined],
  ],
  ['instanceOf(TypeError)', arg.instanceOf(TypeError), [new TypeError()], [new Error()]],
  ['instanceOf(String)', arg.instanceOf(String), ['a'], [1]],
  ['instanceOf(Object)', arg.instanceOf(Object), [structuredClone([])], ['a']],
  ['not({ id: 1 })', arg.not(user), [{ id: 2 }, null], [{ id: 1 }]],
  ['allOf(gt(0), lt(9))', arg.allOf(arg.gt(0), arg.lt(9)), [1], [0, 9]],
  ['anyOf(1, [2])', arg.anyOf(1, [2]), [1, [2]], [2]],
  ['that(isOne)', arg.that(isOne), [1], [2]],
  ['that(the one)', arg.that(isOne, 'the one'), [1], [2]],
  ['that((n) => n)', arg.that((n: boolean) => n), [true, 1], [false, 0, null]],
  ['multipleOf(5)', multipleOf(5), [10], [11]],
  ['one', defineMatcher('one', isOne)(), [1], [2]],
  ['capture', arg.capture(), [1, undefined], []],
  ['Any<Number>', expect.any(Number), [1], ['1']],
  [
    'ObjectContaining({ id: gt(0) })',
    expect.objectContaining({ id: arg.gt(0) }),
    [user],
    [{ id: 0 }, null],
  ],
  ['asymmetricMatch', { asymmetricMatch: isOne }, [1], [2]],
])('%s', (description, matcher, accepted, refused) => {
  test('describes itself', () => {
    expect(describeValue(matcher)).toBe(description);
  });

  test('gives its verdicts, alone and nested', () => {
    const verdicts = [...accepted.map(() => true), ...refused.map(() => false)];
    const values = [...accepted, ...refused];
    expect(values.map((value) => matches(matcher, value))).toEqual(verdicts);
    expect(values.map((value) => matches({ a: [matcher] }, { a: [value] }))).toEqual(verdicts);
    expect(values.map((value) => !matches(arg.not(matcher), value))).toEqual(verdicts);
  });
});

test.each<[unknown, unknown, string]>([
  [{ a: arg.gt(1) }, { a: 1 }, 'x.a: expected gt(1), received 1'],
  [arg.matches(/a/), null, 'x: expected matches(/a/), received null'],
  [arg.same({}), {}, 'x: expected same({}), received {} (compared by identity)'],
  [arg.same(1), 2, 'x: expected same(1), received 2'],
  [arg.partial({ a: { b: 1 } }), { a: { b: 2 } }, 'x.a.b: expected 1, received 2'],
  [arg.partial({}), 1, 'x: expected partial({}), received 1'],
  [arg.allOf(arg.gt(0), arg.lt(9)), 9, 'x: expected lt(9), received 9'],
  [arg.anyOf(1, 2), 3, 'x: expected anyOf(1, 2), received 3'],
  [
    arg.unordered([1, [2], 3]),
    [3, 1, [4]],
    'x: expected unordered([1, [2], 3]), received [3, 1, [4]] (no element is left for [2])',
  ],
  [
    arg.that(() => undefined as never, 'ok'),
    1,
    'x: expected that(ok), received 1 (the predicate returned undefined)',
  ],
  [arg.that(isOne), 2, 'x: expected that(isOne), received 2'],
  [expect.stringContaining('a'), 'b', 'x: expected StringContaining("a"), received "b"'],
])('mismatch %# is explained', (expected, actual, explanation) => {
  expect(verdict(expected, actual)).toBe(explanation);
});

test('matchers work in the assertions of Jest', () => {
  expect({ a: 2 }).toEqual({ a: arg.gt(1) });
  expect(() => expect({ a: 1 }).toEqual({ a: arg.gt(1) })).toThrow('gt(1)');
  expect(`${arg.rest()}`).toBe('...rest');
});

test("a truthy verdict counts from Jest's matchers alone", () => {
  const truthy = { asymmetricMatch: () => 1 };
  expect(matches(truthy, 1)).toBe(false);
  expect(matches({ ...truthy, $$typeof: Symbol.for('jest.asymmetricMatcher') }, 1)).toBe(true);
});

test('allOf stops at the first that fails', () => {
  expect(
    matches(
      arg.allOf(
        arg.not(null),
        arg.that((text: string) => text.length > 0),
      ),
      null,
    ),
  ).toBe(false);
});

test('the pattern given to matches is left as it was', () => {
  const pattern = /a/g;
  expect(matches(arg.matches(pattern), 'a')).toBe(true);
  expect(pattern.lastIndex).toBe(0);
});

describe('unordered', () => {
  test('moves a whole chain of earlier pairs', () => {
    const chain = range(50, (n) => arg.anyOf(n, n + 1));
    expect(matches(arg.unordered([...chain, arg.eq(0)]), range(51))).toBe(true);
    expect(matches(arg.unordered([...chain, arg.eq(0), arg.eq(50)]), range(52))).toBe(false);
  });

  test('does not pair an object with itself if another needs it', () => {
    expect(matches(arg.unordered([user, arg.same(user)]), [user, { id: 1 }])).toBe(true);
  });

  test('reads no property of a mock that a match does not need', () => {
    const id = jest.fn();
    const mock = fakeMock('M', Object.defineProperty({}, 'id', { get: id }));
    const rows = () => [...range(20, (id) => ({ id })), mock];
    expect(matches(arg.unordered(rows()), rows().reverse())).toBe(true);
    expect(id).not.toHaveBeenCalled();
  });

  test('finds a mock by its fields among many', () => {
    const wanted = range(20, (id) => arg.partial({ id }));
    expect(
      matches(
        arg.unordered(wanted),
        range(20, (id) => fakeMock('M', { id })),
      ),
    ).toBe(true);
  });
});
