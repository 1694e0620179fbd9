// Matchers that judge a value as a whole.
import type { NoInfer } from '../types/no-infer';
import { type ArgumentMatcher, createMatcher, argumentError, predicateMatcher } from './define';
import { kindOf } from './kinds';
import { isObject } from './matcher';
import { mismatch } from './mismatch';
import { originals } from './originals';
import type { AmongOverloads, Undecided } from './overload-types';
import { clip } from './text';
import type { Matcher } from './types';

type Ordered = number | bigint | Date;
type OrderedAs<T> = T extends Date ? Date : T extends bigint ? bigint : number;

const ANY = createMatcher('any', [], () => true);

export function any<T = unknown>(...none: never[]): Matcher<NoInfer<T>> {
  // `expect.any` takes a class, so users may pass one here. It must not be silently ignored.
  if (none.length > 0) {
    throw argumentError(any, 'arg.any', 'no argument (arg.instanceOf() takes a class)', none[0]);
  }
  return ANY;
}

export function same<T>(expected: NoInfer<T>): Matcher<T>;
export function same<const V, O = false>(
  expected: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ same: V }>, O>;
export function same(expected: unknown): unknown {
  const matcher: ArgumentMatcher = createMatcher('same', [expected], (actual) => {
    if (actual === expected || (actual !== actual && expected !== expected)) return true;
    if (!isObject(actual)) return false;
    // A logged argument may be a copy.
    const isCopy = isObject(expected) && originals.get(actual) === expected;
    return isCopy || mismatch(matcher, actual, 'compared by identity');
  });
  return matcher;
}

export function matches(pattern: RegExp): Matcher<string> {
  if (!isObject(pattern) || kindOf(pattern) !== 'RegExp') {
    throw argumentError(
      matches,
      'arg.matches',
      'a RegExp (arg.contains() takes a substring)',
      pattern,
    );
  }
  // Unlike test(), search() neither reads nor moves lastIndex.
  return createMatcher(
    'matches',
    [pattern],
    (actual) => typeof actual === 'string' && actual.search(pattern) !== -1,
  );
}

export function closeTo(expected: number, tolerance = 0.005): Matcher<number> {
  if (typeof expected !== 'number' || Number.isNaN(expected)) {
    throw argumentError(closeTo, 'arg.closeTo', 'a number', expected);
  }
  if (typeof tolerance !== 'number' || !(tolerance >= 0)) {
    throw argumentError(closeTo, 'arg.closeTo', 'a tolerance of 0 or more', tolerance);
  }
  const [min, max] = [expected - tolerance, expected + tolerance];
  return createMatcher(
    'closeTo',
    [expected, tolerance],
    (actual) => typeof actual === 'number' && actual >= min && actual <= max,
  );
}

function isDate(value: unknown): value is Date {
  return isObject(value) && kindOf(value) === 'Date';
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function ordering(name: string, holds: (actual: Ordered, bound: Ordered) => boolean) {
  return function compare<T extends Ordered>(bound: T): Matcher<OrderedAs<T>> {
    const isComparable = isDate(bound) ? isDate : isNumeric;
    if (!isComparable(bound) || Number.isNaN(bound.valueOf())) {
      throw argumentError(compare, `arg.${name}`, 'a number, a bigint or a valid Date', bound);
    }
    return createMatcher(name, [bound], (actual) => isComparable(actual) && holds(actual, bound), {
      remake: compare,
    });
  };
}

export const gt = ordering('gt', (actual, bound) => actual > bound);
export const gte = ordering('gte', (actual, bound) => actual >= bound);
export const lt = ordering('lt', (actual, bound) => actual < bound);
export const lte = ordering('lte', (actual, bound) => actual <= bound);

export function that<T>(predicate: (value: T) => boolean, description?: string): Matcher<T> {
  if (typeof predicate !== 'function')
    throw argumentError(that, 'arg.that', 'a function', predicate);
  if (description !== undefined && typeof description !== 'string') {
    throw argumentError(that, 'arg.that', 'a string as its description', description);
  }
  return predicateMatcher(
    predicate,
    () => `that(${description ?? (predicate.name || clip(String(predicate), 80))})`,
  );
}
