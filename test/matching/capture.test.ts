import { arg } from 'traitmock';
import { matchArguments } from '../../runtime/matching/arguments';
import { nest, thrownBy, verdict } from './support';

const user = { id: 1 };

describe('capture', () => {
  test('fills on commit alone', () => {
    const seen = arg.capture();
    const match = matchArguments([seen, { a: seen }], [user, { a: 2 }], 2);
    expect(seen.values).toEqual([]);
    if (match.ok) match.commit?.();
    expect(seen.values).toEqual([user, 2]);
    expect(seen.values[0]).toBe(user);
    expect(seen.value).toBe(2);
  });

  test('says when it is empty, at the line that asked', () => {
    const seen = arg.capture();
    expect(verdict([seen, 1], [1, 2])).not.toBe('match');
    const error = thrownBy(() => seen.value);
    expect(error.message).toBe(
      'arg.capture() has no value yet, because its expectation has taken no call. Read .value after the call, or check .values.length.',
    );
    expect(error.stack?.split('\n')[1]).toContain('capture.test.ts');
  });

  test.each<[string, (seen: unknown) => unknown, unknown, unknown[]]>([
    ['undefined', (seen) => seen, undefined, [undefined]],
    ['anyOf', (seen) => arg.anyOf([seen, 0], [1, seen], seen), [1, 2], [2]],
    ['not', (seen) => arg.not([seen, 0]), [1, 2], []],
    ['not twice', (seen) => arg.not(arg.not(seen)), 1, []],
    ['before a trial', (seen) => [seen, arg.anyOf(0, seen), seen], [1, 2, 3], [1, 2, 3]],
    [
      'contains',
      (seen) => arg.contains([seen, 1]),
      [
        ['a', 0],
        ['b', 1],
        ['c', 1],
      ],
      ['b'],
    ],
    ['unordered', (seen) => arg.unordered([seen, arg.gt(1)]), [2, 1], [1]],
    [
      'unordered, in the order that came',
      (seen) =>
        arg.unordered([
          [1, seen],
          [0, seen],
        ]),
      [
        [0, 'a'],
        [1, 'b'],
      ],
      ['a', 'b'],
    ],
    [
      'a deep value tried twice',
      (seen) => {
        const deep = nest(40, seen);
        return arg.unordered([arg.anyOf([deep], 0), arg.allOf(arg.not(0), [deep])]);
      },
      [[nest(40, 'a')], 0],
      ['a'],
    ],
  ])('keeps only what the match rests on: %s', (_, expected, actual, values) => {
    const seen = arg.capture();
    expect(verdict(expected(seen), actual)).toBe('match');
    expect(seen.values).toEqual(values);
  });
});
