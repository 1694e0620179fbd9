import * as traitmock from 'traitmock';
import { arg, calls, configure, defineMock, expectMember, inOrder, satisfied } from 'traitmock';
import { errorsOfTest, failure, here, message, suite, topFrame } from './support';
import { DoorMock, MathsMock, SettingsMock } from './types';

/** For what the compiler would refuse, but JavaScript or a transpile-only build lets through. */
const wrong = (value?: unknown) => value as never;
const next = () => new MathsMock().expect_next();
const allowance = () => new MathsMock().allow_next() as ReturnType<typeof next>;
const whole = 'needs a whole number, 0 or more, but got';
const noCount = 'Use atMost(), or an expect_ builder.';
const needsMock =
  'Use the instance itself, as made by new GreeterMock(): not its class, a method or a copy.';

// prettier-ignore
test.each<[() => unknown, string | undefined, string]>([
  [() => next().times(-1), here(), `times() ${whole} -1.`],
  [() => next().times(1.5), here(), `times() ${whole} 1.5.`],
  [() => next().times(1, NaN), here(), `times() ${whole} NaN.`],
  [() => next().atLeast(Infinity), here(), `atLeast() ${whole} Infinity.`],
  [() => next().atMost(wrong('2')), here(), `atMost() ${whole} "2".`],
  [() => next().times(3, 1), here(), 'times() asks for at least 3 and at most 1 calls. The minimum must not exceed the maximum.'],
  [() => next().atMost(1).atLeast(2), here(), 'atLeast() asks for at least 2 and at most 1 calls. The minimum must not exceed the maximum.'],
  [() => allowance().once(), here(), `An allowance never fails, so it takes no once(). ${noCount}`],
  [() => allowance().never(), here(), `An allowance never fails, so it takes no never(). ${noCount}`],
  [() => next().returns(wrong(arg.any())), here(), 'returns() needs a value, not a matcher, but got any.'],
  [() => next().resolves(wrong(arg.any())), here(), 'resolves() needs a value, not a matcher, but got any.'],
  [() => next().answers(wrong(1)), here(), 'answers() needs a function, but got 1.'],
  [() => next().where(wrong(true)), here(), 'where() needs a function, but got true.'],
  [() => next().answersFrom(wrong('ab')), here(), 'answersFrom() needs an array, an iterable or a channel, but got "ab".'],
  [() => next().answersFrom(wrong(null)), here(), 'answersFrom() needs an array, an iterable or a channel, but got null.'],
  [() => next().named(wrong(1)), here(), 'named() needs a string, but got 1.'],
  [() => next().priority(NaN), here(), 'priority() needs a finite number, but got NaN.'],
  [() => new MathsMock().expect_add(arg.rest(), 1), here(), 'arg.rest() stands for all remaining arguments, so it must come last. Use arg.any() for a single one.'],
  [() => traitmock.wasCalledWith(new MathsMock(), 'add', arg.rest(), 1), here(), 'arg.rest() stands for all remaining arguments, so it must come last. Use arg.any() for a single one.'],
  [() => traitmock.verify({}), here(), `verify() needs a mock, but got {}. ${needsMock}`],
  [() => traitmock.reset(wrong()), here(), `reset() needs a mock, but got undefined. ${needsMock}`],
  [() => satisfied(wrong(null)), here(), `satisfied() needs a mock, but got null. ${needsMock}`],
  [() => new DoorMock().expect_open.call(undefined), here(), `expect_open() needs a mock, but got undefined. ${needsMock}`],
  [() => (traitmock.verify as () => void)(), here(), 'verify() needs a mock. To verify every mock, call verifyAll().'],
  [() => satisfied(new DoorMock(), { timeout: -1 }), here(), 'satisfied() needs a timeout of 0 ms or more, but got -1.'],
  [() => satisfied(new DoorMock(), wrong(50)), here(), 'satisfied() takes an object of options, not 50.'],
  [() => inOrder(wrong(1)), here(), 'inOrder() needs what expect_ builders return, or arrays of that, but got 1.'],
  [() => inOrder([wrong()]), here(), 'inOrder() needs what expect_ builders return, or arrays of that, but got undefined.'],
  [() => calls(new DoorMock(), wrong('opne')), here(), 'DoorMock has no member "opne". Give calls() the key of a declared member.'],
  [() => calls(new DoorMock({ record: false }), 'open'), here(), 'calls() needs the log of calls, but DoorMock has record: false. Remove that option.'],
  [() => expectMember(new SettingsMock(), 'version', 2), here(), 'SettingsMock.version is readonly. Leave the value out to set up a read.'],
  [() => new DoorMock(wrong({ lenint: true })), here(), 'DoorMock has no option "lenint". Its options are: name, props, fallback, lenient, ordered, record, copy, args.'],
  [() => new DoorMock(wrong({ ordered: 'yes' })), here(), 'The option "ordered" of DoorMock must be a boolean, not "yes".'],
  [() => new DoorMock(wrong({ fallback: null })), here(), 'The option "fallback" of DoorMock must be an object, not null.'],
  [() => new DoorMock(wrong({ args: 1 })), here(), 'The option "args" of DoorMock must be an array, not 1.'],
  [() => new DoorMock(wrong(null)), here(), 'DoorMock takes an object of options, not null.'],
  [() => new SettingsMock({ props: wrong({ thme: '' }) }), here(), 'SettingsMock has no member "thme". Take it out of props.'],
  [() => configure(wrong({ location: false })), here(), 'configure() has no option "location". Its options are: locations, copy.'],
])('case %# fails at its own line', (misuse, line, expected) => {
  const error = failure(misuse);
  expect([error.kind, error.message, topFrame(error)]).toEqual(['usage', expected, line]);
});

test.each([
  undefined,
  {},
  { name: 'M', members: {} },
  { name: 'M', members: [{ key: 'a' }, null] },
])('defineMock(%j) is refused', (spec) => {
  expect(message(() => defineMock(wrong(spec)))).toMatch(
    /^defineMock\(\) needs a name and a list of members, as in { name: .*, but got /,
  );
});

test('an option left undefined is no misuse', () => {
  expect(new DoorMock({ name: undefined })).toBeInstanceOf(DoorMock);
});

test('a misused expectation is not reported as unmet as well', () => {
  expect(errorsOfTest(() => void next().times(-1))).toHaveLength(1);
});

describe('an order that cannot be met', () => {
  const steps = () => {
    const door = new DoorMock();
    return [door, ...[1, 2, 3, 4].map((code) => door.expect_lock(code).atMost(1))] as const;
  };

  test('with a cycle across orders', () => {
    const [, a, b, c] = steps();
    inOrder(a, b);
    inOrder(b, c);
    const [error, line] = [failure(() => inOrder(c, a)), here()];
    expect(error.message).toBe(
      'This order makes a cycle: DoorMock.lock(3) would have to come before itself. ' +
        'Remove it from one of its places, or set a second expectation for the second call.',
    );
    expect(topFrame(error)).toBe(line);
  });

  test('with one expectation in two steps', () => {
    const [, a, b, c] = steps();
    expect(message(() => inOrder(a, b, [c, a]))).toContain('lock(1) would have to come before');
  });

  test("against a method's own order", () => {
    const [door, a, b] = steps();
    inOrder(b, a);
    expect(message(() => door.expect_lock_calls_in_order())).toContain('makes a cycle');
  });

  test('but orders that only overlap are fine', () => {
    const [, a, b, c, d] = steps();
    inOrder(a, b, d);
    inOrder(a, c, d);
    expect(() => inOrder([a, a, b], d)).not.toThrow();
  });

  test('stated after its calls', () => {
    const [door, a, b] = steps();
    door.lock(1);
    expect(message(() => inOrder(b, a))).toBe(
      'This order comes too late: DoorMock.lock(1) has been called already. ' +
        'State the order before running the code under test.',
    );
    expect(() => inOrder(a, b)).not.toThrow();
  });
});

test('nothing can be set on behalf of a test that has ended', () => {
  const slow = suite().test('slow');
  slow.end();
  expect(slow.run(() => message(() => new DoorMock().expect_open()))).toBe(
    'Nothing can be set on DoorMock here, because the test "slow" has ended and would never ' +
      'verify it. Await the code that sets it.',
  );
});
