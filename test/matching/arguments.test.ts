import { arg } from 'traitmock';
import {
  checkExpectedArguments,
  distance,
  explainMismatch,
  isMatchFault,
  matchArguments,
} from '../../runtime/matching/arguments';
import { isMatcher } from '../../runtime/matching/matcher';
import { faultOf, range, revokedProxy } from './support';

function call(expected: unknown[], actual: unknown[], arity = Infinity): string {
  const match = matchArguments(expected, actual, arity);
  return match.ok ? 'match' : explainMismatch(match, (position) => 'abc'[position]);
}

describe('a list of arguments', () => {
  test.each<[unknown[], unknown[], number, string]>([
    [[], [], 0, 'match'],
    [[1, 'x'], [1, 'x'], 2, 'match'],
    [[NaN, 0], [NaN, -0], 2, 'match'],
    [[1, 'x'], [1, 'y'], 2, 'b: expected "x", received "y"'],
    [[NaN], [1], 1, 'a: expected NaN, received 1'],
    [[1], [NaN], 1, 'a: expected 1, received NaN'],
    [[1], ['1'], 1, 'a: expected 1, received "1"'],
    [[1], [Object(1)], 1, 'a: expected 1, received Number(1)'],
    [[null], [undefined], 1, 'a: expected null, received undefined'],
    [[1], [1, undefined], 2, 'match'],
    [[1, undefined], [1], 2, 'match'],
    [[1], [1, 2], 2, 'b: expected undefined, received 2'],
    [[1], [1, 2], Infinity, 'b: expected undefined, received 2'],
    [[1, 2], [1], 2, 'b: expected 2, received undefined'],
    [[1], [1, 0, [1]], 1, 'match'],
    [[1, 2], [1, 3], 1, 'b: expected 2, received 3'],
    [[1, arg.any()], [1], 2, 'match'],
    [[arg.any()], [1, 2], 2, 'b: expected undefined, received 2'],
    [[arg.rest()], [], 2, 'match'],
    [[1, arg.rest()], [1, 2, 3], Infinity, 'match'],
    [[1, arg.rest()], [2, 2, 3], Infinity, 'a: expected 1, received 2'],
    [[{}, { n: [1] }], [{}, { n: [2] }], 2, 'b.n[0]: expected 1, received 2'],
  ])('%p against %p with %p parameters: %s', (expected, actual, arity, result) => {
    expect(call(expected, actual, arity)).toBe(result);
    expect(distance(expected, actual, arity) === 0).toBe(result === 'match');
  });

  test('a mismatch holds the values that differ', () => {
    expect(matchArguments([{ a: { b: 1 } }], [{ a: { b: 2 } }], 1)).toMatchObject({
      ok: false,
      expected: 1,
      actual: 2,
    });
  });

  test('a match without captures is one shared object', () => {
    const match = matchArguments([1], [1], 1);
    expect(match).toEqual({ ok: true });
    expect(matchArguments([{ a: arg.anyOf(1) }], [{ a: 1 }], 1)).toBe(match);
  });

  test('a fault names the argument', () => {
    expect(() => matchArguments([1, {}], [1, revokedProxy()], 2)).toThrow(/^Argument 2 could not/);
  });
});

describe('arg.rest() out of place', () => {
  test('is a usage problem before another argument', () => {
    expect(checkExpectedArguments([1, arg.rest(), 2])).toBe(
      'arg.rest() stands for all remaining arguments, so it must come last. Use arg.any() for a single one.',
    );
    expect(checkExpectedArguments([null, arg.any(), revokedProxy(), arg.rest()])).toBeUndefined();
    expect(checkExpectedArguments([])).toBeUndefined();
    expect(() => call([arg.rest(), 1], [1, 2])).toThrow('arg.rest() stands for');
  });

  test('is a fault inside a value', () => {
    expect(faultOf([1, arg.rest()], [1, 2]).message).toBe(
      'arg.rest() stands for all remaining arguments, so it cannot be used inside a value or another matcher. Use arg.any(), arg.partial() or arg.contains() there.',
    );
  });
});

describe('distance', () => {
  const throwing = arg.that(() => {
    throw new Error('no');
  });

  test.each<[string, unknown[], unknown[], number]>([
    ['arguments', [1, 2, 3], [0, 2, 0], 2],
    ['fields', [{ a: 1, b: { c: 1, d: 1 } }], [{ a: 2, b: { c: 2, d: 2 } }], 3],
    ['extra fields', [{ a: 1 }], [{ a: 1, b: 1, c: 1 }], 2],
    ['elements', [[1, 2, 3]], [[0, 2, 0]], 2],
    [
      'entries',
      [
        new Map([
          [1, 1],
          [2, 2],
        ]),
      ],
      [
        new Map([
          [1, 0],
          [2, 0],
        ]),
      ],
      2,
    ],
    ['the fields of a missing object', [{ a: 1, b: 1, c: 1 }], [null], 3],
    ['a missing empty object', [{}], [null], 1],
    ['a missing array once', [[1, 2, 3]], [null], 1],
    ['a foreign matcher once', [{ asymmetricMatch: () => false, sample: 1 }], [null], 1],
    ['inside partial', [arg.partial({ a: 1, b: 1 })], [{ a: 2, b: 2, c: 2 }], 2],
    [
      'no abandoned alternative',
      [{ a: arg.anyOf({ n: 1 }, { n: 2 }), b: 1, c: 1 }],
      [{ a: { n: 2 } }],
      2,
    ],
    ['failed alternatives once', [arg.anyOf({ n: 1, m: 1 }, { n: 2 })], [{}], 1],
    ['up to arg.rest()', [1, arg.rest()], [2, 2, 2], 1],
    ['a fault once', [throwing, {}, 1], [1, revokedProxy(), 2], 3],
    ['no further than 1000', [range(5000)], [range(5000, () => -1)], 1000],
  ])('counts %s', (_, expected, actual, count) => {
    expect(distance(expected, actual, Infinity)).toBe(count);
  });

  test('stops looking at 1000', () => {
    const test = jest.fn(() => false);
    const matcher = arg.that(test);
    distance([range(5000, () => matcher), matcher], [range(5000), 1], 2);
    expect(test).toHaveBeenCalledTimes(1000);
  });

  test('fills no capture', () => {
    const seen = arg.capture();
    expect(distance([seen], [1], 1)).toBe(0);
    expect(seen.values).toEqual([]);
  });
});

describe('brands', () => {
  const answersAll = new Proxy({}, { get: () => () => true });

  test('isMatcher knows ours alone', () => {
    expect([arg.any(), arg.rest(), arg.capture()].map(isMatcher)).toEqual([true, true, true]);
    for (const other of [1, null, undefined, {}, expect.anything(), revokedProxy(), answersAll]) {
      expect(isMatcher(other)).toBe(false);
    }
  });

  test('isMatchFault knows faults alone', () => {
    for (const other of [new Error('x'), null, 'x', revokedProxy(), answersAll]) {
      expect(isMatchFault(other)).toBe(false);
    }
  });

  test('matchers from another copy of the runtime work', () => {
    jest.resetModules();
    const other: typeof arg = jest.requireActual('../../runtime/matching/arg').arg;
    const seen = other.capture();
    expect(other).not.toBe(arg);
    expect(isMatcher(seen)).toBe(true);
    const match = matchArguments(
      [other.partial({ a: seen }), other.rest()],
      [{ a: 1, b: 2 }, 3, 4],
      3,
    );
    if (match.ok) match.commit?.();
    expect(seen.values).toEqual([1]);
    expect(faultOf([other.rest()], [1]).message).toMatch(/^arg.rest\(\)/);
  });
});
