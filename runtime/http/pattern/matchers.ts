// Takes matchers apart and rebuilds them, so that a field's rules also apply to their operands.
import { arg, ArgumentMatcher, describeValue, ruleOf } from '../../core';
import type { Comparison } from '../../matching/comparison';
import type { Mismatch } from '../../matching/mismatch';
import { isAnyMatcher } from '../check-fields';

/** Turns an expected value as the user wrote it into the one that requests are compared with. */
export type Read = (expected: unknown) => unknown;

/** What a matcher tests. The runner's matchers are in the same categories as ours. */
export type MatcherCategory = keyof typeof MATCHERS;

const MATCHERS = {
  /** It hands the whole value to its operands. */
  logic: ['eq', 'not', 'allOf', 'anyOf'],
  identity: ['same'],
  search: ['matches', 'StringMatching', 'StringContaining'],
  /** A part of a text, or an element of a list. */
  content: ['contains'],
  order: ['gt', 'gte', 'lt', 'lte', 'closeTo'],
  elements: ['unordered', 'ArrayContaining', 'ArrayOf'],
  fields: ['partial', 'ObjectContaining'],
  class: ['instanceOf', 'Any'],
};

const CATEGORIES = new Map(
  Object.entries(MATCHERS).flatMap(([category, names]) =>
    names.map((name) => [name, category as MatcherCategory]),
  ),
);

/** One of Jest's or Vitest's built-in matchers. */
interface RunnerMatcher {
  readonly sample: unknown;
  toString(): string;
}

export function nameOf(expected: unknown): string | undefined {
  if (!isAnyMatcher(expected)) return undefined;
  const rule = ruleOf(expected);
  if (rule) return rule.name;
  const matcher = expected as RunnerMatcher;
  return 'sample' in matcher ? matcher.toString().replace('Not', '') : undefined;
}

/** Nothing for a value, or for a matcher that cannot be looked into, such as a predicate. */
export function categoryOf(expected: unknown): MatcherCategory | undefined {
  return CATEGORIES.get(nameOf(expected) ?? '');
}

export function operandsOf(matcher: unknown): readonly unknown[] {
  return ruleOf(matcher)?.operands ?? [(matcher as RunnerMatcher).sample];
}

/** A matcher of the same kind over what `read` makes of its operands. */
export function withOperands(matcher: unknown, read: Read): unknown {
  const given = operandsOf(matcher);
  const operands = given.map((operand) => read(operand));
  if (operands.every((operand, index) => operand === given[index])) return matcher;
  const name = ruleOf(matcher)?.name as keyof typeof arg | undefined;
  if (name) return (arg[name] as (...operands: unknown[]) => unknown)(...operands);
  const copy = Object.create(Object.getPrototypeOf(matcher) as object) as object;
  return Object.assign(copy, matcher, { sample: operands[0] });
}

/** Whether it comes from the runner's `expect.not`. */
export function isInverse(expected: unknown): boolean {
  return isAnyMatcher(expected) && (expected as { inverse?: unknown }).inverse === true;
}

/** Whether an `instanceOf` asks for a class other than those named. */
export function wantsOtherClass(matcher: unknown, names: readonly string[]): boolean {
  return !names.includes((operandsOf(matcher)[0] as { name: string }).name);
}

/** An expected value with its own way of being compared. Failures show the value. */
export class FieldMatcher<Actual> extends ArgumentMatcher {
  constructor(
    readonly shown: unknown,
    compare: (actual: Actual, comparison: Comparison) => Mismatch | undefined,
  ) {
    super({
      test: (actual, comparison) => compare(actual as Actual, comparison) ?? true,
      describe: () => describeValue(shown),
    });
  }
}

/** `expected`, compared with what `convert` makes of the actual value. */
export function converting<Actual>(
  expected: unknown,
  convert: (actual: Actual) => unknown,
): FieldMatcher<Actual> {
  return new FieldMatcher<Actual>(shownOf(expected), (actual, comparison) =>
    comparison.compareFully(expected, convert(actual)),
  );
}

export function shownOf(expected: unknown): unknown {
  return expected instanceof FieldMatcher ? expected.shown : expected;
}

/**
 * Compares with a value that only a `FieldMatcher` can read. `present` formats it for a mismatch.
 */
export function compareField<Actual>(
  expected: unknown,
  actual: Actual,
  present: (actual: Actual) => unknown,
  comparison: Comparison,
): Mismatch | undefined {
  const found = comparison.compareFully(expected, actual);
  return found && found.actual === actual ? { ...found, actual: present(actual) } : found;
}
