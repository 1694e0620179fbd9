// Matchers that hold other expected values.
import type { NoInfer } from '../types/no-infer';
import { compareUnordered } from './built-ins';
import type { Comparison } from './comparison';
import { ArgumentMatcher, createMatcher, argumentError } from './define';
import { kindOf } from './kinds';
import { isAsymmetric, isObject } from './matcher';
import type { AmongOverloads, Undecided, Unhinted } from './overload-types';
import type { Arg, Contained, Element, Matcher, PartialPattern } from './types';

function isCollection(value: unknown): value is Iterable<unknown> {
  const kind = isObject(value) && kindOf(value);
  return kind === 'array' || kind === 'Set';
}

/** Whether this alternative matches. If so, its captures are kept. */
function choose(expected: unknown, actual: unknown, comparison: Comparison): boolean {
  const fills = comparison.tryMatch(expected, actual);
  if (fills) comparison.keepFills(fills);
  return fills !== undefined;
}

export function eq<T>(expected: NoInfer<Arg<T>>): Matcher<T>;
export function eq<const V, O = false>(
  expected: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ value: V }>, O>;
export function eq(expected: unknown): unknown {
  return createMatcher(
    'eq',
    [expected],
    (actual, comparison) => comparison.compare(expected, actual) ?? true,
    { pattern: expected, remake: eq },
  );
}

export function partial<T>(fields: NoInfer<PartialPattern<T>>): Matcher<T>;
export function partial<const V, O = false>(
  fields: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ fields: V; keys: keyof V }>, O>;
export function partial(fields: unknown): unknown {
  const kind = isObject(fields) && !isAsymmetric(fields) && kindOf(fields);
  if (kind !== 'plain' && kind !== 'array') {
    throw argumentError(partial, 'arg.partial', 'an object literal or an array', fields);
  }
  return createMatcher(
    'partial',
    [fields],
    (actual, comparison) => isObject(actual) && (comparison.compare(fields, actual, true) ?? true),
    { pattern: fields, remake: partial },
  );
}

export function contains<T>(part: NoInfer<Contained<T>>): Matcher<T>;
export function contains<const V, O = false>(
  part: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ content: V }>, O>;
export function contains(part: unknown): unknown {
  return createMatcher(
    'contains',
    [part],
    (actual, comparison) => {
      if (typeof actual === 'string') return typeof part === 'string' && actual.includes(part);
      if (!isCollection(actual)) return false;
      for (const element of actual) if (choose(part, element, comparison)) return true;
      return false;
    },
    { remake: contains },
  );
}

export function unordered<T>(
  elements: readonly NoInfer<Element<T>>[] | ReadonlySet<NoInfer<Element<T>>>,
): Matcher<T>;
export function unordered<const V extends Iterable<unknown>, O = false>(
  elements: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ element: V extends Iterable<infer E> ? E : never }>, O>;
export function unordered(elements: unknown): unknown {
  if (!isCollection(elements))
    throw argumentError(unordered, 'arg.unordered', 'an array or a Set', elements);
  const matcher: ArgumentMatcher = createMatcher(
    'unordered',
    [elements],
    (actual, comparison) =>
      isCollection(actual) && (compareUnordered(matcher, actual, elements, comparison) ?? true),
    { remake: unordered },
  );
  return matcher;
}

export function not<T>(unwanted: NoInfer<Arg<T> | Unhinted<T>>): Matcher<T>;
export function not<const V, O = false>(
  unwanted: V,
  ...none: AmongOverloads<O, [], [never]>
): Undecided<NoInfer<{ value: V }>, O>;
export function not(unwanted: unknown): unknown {
  return createMatcher(
    'not',
    [unwanted],
    (actual, comparison) => !comparison.tryMatch(unwanted, actual),
    { remake: not },
  );
}

export function allOf<T>(...all: NoInfer<Arg<T> | Unhinted<T>>[]): Matcher<T>;
export function allOf<const V extends readonly unknown[], O = false>(
  ...args: AmongOverloads<O, V>
): Undecided<NoInfer<{ value: V[number] }>, O>;
export function allOf(...all: unknown[]): unknown {
  if (all.length === 0) throw argumentError(allOf, 'arg.allOf', 'a value or a matcher', undefined);
  return createMatcher(
    'allOf',
    all,
    (actual, comparison) => {
      for (const expected of all) {
        // Settled in turn, so that an earlier one can guard a later predicate.
        const found = comparison.compareFully(expected, actual);
        if (found) return found;
      }
      return true;
    },
    { remake: allOf },
  );
}

export function anyOf<T>(...alternatives: NoInfer<Arg<T> | Unhinted<T>>[]): Matcher<T>;
export function anyOf<const V extends readonly unknown[], O = false>(
  ...args: AmongOverloads<O, V>
): Undecided<NoInfer<{ value: V[number] }>, O>;
export function anyOf(...alternatives: unknown[]): unknown {
  if (alternatives.length === 0)
    throw argumentError(anyOf, 'arg.anyOf', 'a value or a matcher', undefined);
  return createMatcher(
    'anyOf',
    alternatives,
    (actual, comparison) => alternatives.some((expected) => choose(expected, actual, comparison)),
    { remake: anyOf },
  );
}
