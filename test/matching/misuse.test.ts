import { arg, defineMatcher } from 'traitmock';
import { faultOf, thrownBy } from './support';

class Dog {}
const isOne = (value: unknown) => value === 1;

describe('a test that gives no verdict', () => {
  const cause = new RangeError('bad');
  const fail = () => {
    throw cause;
  };

  test.each<[string, unknown]>([
    ['that(fail)', arg.that(fail)],
    ['odd(1)', defineMatcher<unknown, [number]>('odd', fail)(1)],
    ['asymmetricMatch', { asymmetricMatch: fail }],
  ])('%s that throws is a fault, even under not', (name, matcher) => {
    for (const expected of [matcher, arg.not(matcher), arg.anyOf(matcher, 7)]) {
      const fault = faultOf(expected, 7);
      expect(fault.message).toBe(
        `The matcher ${name} threw RangeError("bad") when given 7. Make it return false for a value that it does not accept.`,
      );
      expect(fault.cause).toBe(cause);
    }
  });

  test('a fault passes through a matcher of Jest', () => {
    expect(faultOf(expect.objectContaining({ a: arg.that(fail) }), { a: 1 }).cause).toBe(cause);
  });

  test('a promise is a fault, and its rejection is handled', () => {
    const then = jest.fn();
    expect(
      faultOf(
        arg.that(() => ({ then }) as never, 'late'),
        1,
      ).message,
    ).toBe(
      'The matcher that(late) returned a promise. Arguments are matched during the call, so make it return a boolean.',
    );
    expect(then).toHaveBeenCalledWith(undefined, expect.any(Function));
  });
});

describe('bad arguments fail at their line', () => {
  const bad = (value: unknown) => value as never;

  test.each<[string, () => unknown]>([
    [
      'arg.any() needs no argument (arg.instanceOf() takes a class), but received [function String].',
      () => arg.any(bad(String)),
    ],
    [
      'arg.matches() needs a RegExp (arg.contains() takes a substring), but received "a".',
      () => arg.matches(bad('a')),
    ],
    [
      'arg.matches() needs a RegExp (arg.contains() takes a substring), but received {}.',
      () => arg.matches(bad({})),
    ],
    ['arg.closeTo() needs a number, but received NaN.', () => arg.closeTo(NaN)],
    ['arg.closeTo() needs a number, but received "1".', () => arg.closeTo(bad('1'))],
    ['arg.closeTo() needs a tolerance of 0 or more, but received -1.', () => arg.closeTo(1, -1)],
    [
      'arg.closeTo() needs a tolerance of 0 or more, but received "1".',
      () => arg.closeTo(1, bad('1')),
    ],
    [
      'arg.gt() needs a number, a bigint or a valid Date, but received "1".',
      () => arg.gt(bad('1')),
    ],
    ['arg.gte() needs a number, a bigint or a valid Date, but received NaN.', () => arg.gte(NaN)],
    [
      'arg.lt() needs a number, a bigint or a valid Date, but received Date(invalid).',
      () => arg.lt(new Date(NaN)),
    ],
    [
      'arg.lte() needs a number, a bigint or a valid Date, but received null.',
      () => arg.lte(bad(null)),
    ],
    [
      'arg.instanceOf() needs a class, but received undefined.',
      () => arg.instanceOf(bad(undefined)),
    ],
    ['arg.instanceOf() needs a class, but received [function isOne].', () => arg.instanceOf(isOne)],
    ['arg.that() needs a function, but received true.', () => arg.that(bad(true))],
    [
      'arg.that() needs a string as its description, but received 1.',
      () => arg.that(isOne, bad(1)),
    ],
    [
      'arg.partial() needs an object literal or an array, but received null.',
      () => arg.partial(bad(null)),
    ],
    [
      'arg.partial() needs an object literal or an array, but received Dog {}.',
      () => arg.partial(new Dog()),
    ],
    [
      'arg.partial() needs an object literal or an array, but received asymmetricMatch.',
      () => arg.partial({ asymmetricMatch: isOne }),
    ],
    ['arg.unordered() needs an array or a Set, but received 1.', () => arg.unordered(bad(1))],
    ['arg.allOf() needs a value or a matcher, but received undefined.', () => arg.allOf()],
    ['arg.anyOf() needs a value or a matcher, but received undefined.', () => arg.anyOf()],
    ['defineMatcher() needs a name first, but received "".', () => defineMatcher('', isOne)],
    [
      'defineMatcher() needs a name first, but received [function isOne].',
      () => defineMatcher(bad(isOne), isOne),
    ],
    [
      'defineMatcher() needs a function after the name, but received 1.',
      () => defineMatcher('a', bad(1)),
    ],
  ])('%s', (message, make) => {
    const error = thrownBy(make);
    expect(`${error}`).toBe(`TypeError: ${message}`);
    expect(error.stack?.split('\n')[1]).toContain('misuse.test.ts');
  });
});
