import { Comparison } from './comparison';
import { describeValue } from './describe';
import { ASYMMETRIC, RULE, type Rule, type Show } from './matcher';
import { mismatch } from './mismatch';
import { verdictOf } from './predicates';
import { describeList } from './text';
import type { Matcher } from './types';

/** A matcher at run time. It is an asymmetric one too, so it can stand inside Jest's own. */
export class ArgumentMatcher implements Matcher<unknown> {
  declare readonly '~matches': (value: unknown) => void;
  declare readonly '~rest': true;
  readonly [RULE]: Rule;

  constructor(rule: Rule) {
    this[RULE] = rule;
  }

  get $$typeof(): symbol {
    return ASYMMETRIC;
  }

  asymmetricMatch(actual: unknown): boolean {
    return !new Comparison().compareFully(this, actual);
  }

  toAsymmetricMatcher(): string {
    return describeValue(this);
  }

  toString(): string {
    return describeValue(this);
  }
}

interface MatcherOptions extends Pick<Rule, 'pattern'> {
  /** The function that made the matcher from `args`, if copies of them would do as well. */
  readonly remake?: (...args: never[]) => unknown;
}

/** A matcher that is shown as `name(...args)`. */
export function createMatcher(
  name: string,
  args: readonly unknown[],
  test: Rule['test'],
  { pattern, remake }: MatcherOptions = {},
): ArgumentMatcher {
  return new ArgumentMatcher({
    name,
    operands: args,
    test,
    pattern,
    describe: (show) => describeCall(name, args, show),
    copy: remake && ((copyOf) => remake(...(args.map(copyOf) as never[])) as object),
  });
}

/** A matcher that the user's `predicate` decides. */
export function predicateMatcher(
  predicate: (actual: never) => unknown,
  describe: Rule['describe'],
): ArgumentMatcher {
  const matcher: ArgumentMatcher = new ArgumentMatcher({
    describe,
    test(actual) {
      const verdict = verdictOf(matcher, predicate as (actual: unknown) => unknown, actual);
      return verdict === undefined
        ? mismatch(matcher, actual, 'the predicate returned undefined')
        : !!verdict;
    },
  });
  return matcher;
}

function describeCall(name: string, args: readonly unknown[], show: Show): string {
  return args.length === 0 ? name : `${name}(${describeList(args, args.length, show)})`;
}

/** The error for a bad argument to `boundary`, with the user's line on top of its stack. */
export function argumentError(
  boundary: (...args: never[]) => unknown,
  name: string,
  needs: string,
  received: unknown,
): TypeError {
  const error = new TypeError(`${name}() needs ${needs}, but received ${describeValue(received)}.`);
  Error.captureStackTrace(error, boundary);
  return error;
}

/**
 * Makes a new kind of matcher. `test` gets the argument of the call, then the matcher's own.
 * Failures show it by `name`.
 * @example
 * const multipleOf = defineMatcher('multipleOf', (value: number, n: number) => value % n === 0);
 * pager.expect_skip(multipleOf(20));
 */
export function defineMatcher<T, A extends unknown[] = []>(
  name: string,
  test: (value: T, ...args: A) => boolean,
): (...args: A) => Matcher<T> {
  if (typeof name !== 'string' || name === '')
    throw argumentError(defineMatcher, 'defineMatcher', 'a name first', name);
  if (typeof test !== 'function')
    throw argumentError(defineMatcher, 'defineMatcher', 'a function after the name', test);
  return (...args) =>
    predicateMatcher(
      (value: T) => test(value, ...args),
      (show) => describeCall(name, args, show),
    );
}
