import { CaptureMatcher } from './capture';
import { ArgumentMatcher } from './define';
import { matchFault } from './fault';
import { instanceOf } from './instance-of';
import { allOf, anyOf, contains, eq, not, partial, unordered } from './nested-matchers';
import type { Capture, RestMatcher } from './types';
import { any, closeTo, gt, gte, lt, lte, matches, same, that } from './value-matchers';

const REST = new ArgumentMatcher({
  rest: true,
  describe: () => '...rest',
  test() {
    throw matchFault(
      'arg.rest() stands for all remaining arguments, so it cannot be used inside a value or ' +
        'another matcher. Use arg.any(), arg.partial() or arg.contains() there.',
    );
  },
});

/**
 * Matchers, for an argument or for any part of one.
 * @example store.expect_save({ id: arg.gt(0), name: 'Jane' }, arg.any());
 */
export const arg = {
  /**
   * Any value, or none.
   * @example greeter.expect_greet(arg.any());
   */
  any,
  /**
   * An equal value, as a plain value is matched. Inside `partial` it asks for all fields again.
   * @example store.expect_save(arg.partial({ address: arg.eq({ city: 'London' }) }));
   */
  eq,
  /**
   * This very object.
   * @example pool.expect_release(arg.same(connection));
   */
  same,
  /**
   * An object with these fields, at any depth, whatever else it has.
   * @example store.expect_save(arg.partial({ address: { city: 'London' } }));
   */
  partial,
  /**
   * A string in which the pattern is found.
   * @example greeter.expect_greet(arg.matches(/^Dr/));
   */
  matches,
  /**
   * A string with this substring, or an array or Set with a matching element.
   * @example mailer.expect_send(arg.contains('jane@example.com'));
   */
  contains,
  /**
   * An array or Set of exactly these elements, in any order.
   * @example store.expect_remove(arg.unordered([1, 2, 3]));
   */
  unordered,
  /**
   * A number no further from this one than `tolerance`, by default 0.005.
   * @example till.expect_charge(arg.closeTo(0.3));
   */
  closeTo,
  /**
   * A greater number or a later Date.
   * @example till.expect_charge(arg.gt(0));
   */
  gt,
  /**
   * A number or Date that is greater or equal.
   * @example till.expect_charge(arg.gte(1));
   */
  gte,
  /**
   * A smaller number or an earlier Date.
   * @example till.expect_charge(arg.lt(100));
   */
  lt,
  /**
   * A number or Date that is smaller or equal.
   * @example till.expect_charge(arg.lte(99));
   */
  lte,
  /**
   * An instance of this class or of a subclass, with these fields as in `partial`.
   * @example log.expect_error(arg.instanceOf(HttpError, { status: 404 }));
   */
  instanceOf,
  /**
   * Whatever this value or matcher does not match.
   * @example greeter.expect_greet(arg.not(''));
   */
  not,
  /**
   * What all of these match.
   * @example till.expect_charge(arg.allOf(arg.gt(0), arg.lt(100)));
   */
  allOf,
  /**
   * What at least one of these matches.
   * @example greeter.expect_greet(arg.anyOf('Jane', arg.matches(/^Dr/)));
   */
  anyOf,
  /**
   * A value for which the predicate holds. Failures show the description.
   * @example store.expect_save(arg.that((user) => user.age >= 18, 'an adult'));
   */
  that,
  /**
   * Any value, which is kept if the expectation takes the call.
   * @example
   * const saved = arg.capture<User>();
   * store.expect_save(saved);
   */
  capture: <T = unknown>(): Capture<T> => new CaptureMatcher<T>(),
  /**
   * All remaining arguments, however many.
   * @example log.expect_info('started', arg.rest());
   */
  rest: (): RestMatcher => REST,
} as const;
