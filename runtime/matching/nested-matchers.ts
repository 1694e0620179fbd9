// Matchers that hold other expected values.
import { compareUnordered } from './built-ins';
import type { Comparison } from './comparison';
import { ArgumentMatcher, createMatcher, misuse } from './define';
import { kindOf } from './kinds';
import { isAsymmetric, isObject } from './matcher';
import type { Arg, Content, Element, Matcher, Shape } from './types';

function isCollection(value: unknown): value is Iterable<unknown> {
  const kind = isObject(value) && kindOf(value);
  return kind === 'array' || kind === 'Set';
}

/** Whether this alternative matches. If so, its captures are kept. */
function choose(expected: unknown, actual: unknown, comparison: Comparison): boolean {
  const fills = comparison.trial(expected, actual);
  if (fills) comparison.keep(fills);
  return fills !== undefined;
}

export function eq<T>(expected: NoInfer<Arg<T>>): Matcher<T> {
  return createMatcher(
    'eq',
    [expected],
    (actual, comparison) => comparison.compare(expected, actual) ?? true,
    expected,
  );
}

export function partial<T>(fields: NoInfer<Shape<T>>): Matcher<T> {
  const kind = isObject(fields) && !isAsymmetric(fields) && kindOf(fields);
  if (kind !== 'plain' && kind !== 'array') {
    throw misuse(partial, 'arg.partial', 'an object literal or an array', fields);
  }
  return createMatcher(
    'partial',
    [fields],
    (actual, comparison) => isObject(actual) && (comparison.compare(fields, actual, true) ?? true),
    fields,
  );
}

export function contains<T>(part: NoInfer<Content<T>>): Matcher<T> {
  return createMatcher('contains', [part], (actual, comparison) => {
    if (typeof actual === 'string') return typeof part === 'string' && actual.includes(part);
    if (!isCollection(actual)) return false;
    for (const element of actual) if (choose(part, element, comparison)) return true;
    return false;
  });
}

export function unordered<T>(
  elements: NoInfer<readonly Element<T>[] | ReadonlySet<Element<T>>>,
): Matcher<T> {
  if (!isCollection(elements))
    throw misuse(unordered, 'arg.unordered', 'an array or a Set', elements);
  const matcher: ArgumentMatcher = createMatcher(
    'unordered',
    [elements],
    (actual, comparison) =>
      isCollection(actual) && (compareUnordered(matcher, actual, elements, comparison) ?? true),
  );
  return matcher;
}

export function not<T>(unwanted: NoInfer<Arg<T>>): Matcher<T> {
  return createMatcher(
    'not',
    [unwanted],
    (actual, comparison) => !comparison.trial(unwanted, actual),
  );
}

export function allOf<T>(...all: NoInfer<Arg<T>>[]): Matcher<T> {
  if (all.length === 0) throw misuse(allOf, 'arg.allOf', 'a value or a matcher', undefined);
  return createMatcher('allOf', all, (actual, comparison) => {
    for (const expected of all) {
      // Settled in turn, so that an earlier one can guard a later predicate.
      const found = comparison.settle(expected, actual);
      if (found) return found;
    }
    return true;
  });
}

export function anyOf<T>(...alternatives: NoInfer<Arg<T>>[]): Matcher<T> {
  if (alternatives.length === 0)
    throw misuse(anyOf, 'arg.anyOf', 'a value or a matcher', undefined);
  return createMatcher('anyOf', alternatives, (actual, comparison) =>
    alternatives.some((expected) => choose(expected, actual, comparison)),
  );
}
