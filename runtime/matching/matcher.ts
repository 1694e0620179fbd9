import type { Comparison } from './comparison';
import type { Mismatch } from './mismatch';

export type { Arg, Args, Capture, Matcher, RestMatcher } from './types';

/** The key of a matcher's rule. From `Symbol.for`, so that all copies of the runtime share it. */
export const RULE = Symbol.for('traitmock.matcher');

/** The mark of Jest's and Vitest's matchers. */
export const ASYMMETRIC = Symbol.for('jest.asymmetricMatcher');

/** Describes a value that a matcher holds. */
export type Show = (value: unknown) => string;

/** What a matcher does. */
export interface Rule {
  /** Set on `arg.rest()` alone. */
  readonly rest?: true;
  /** As in `arg`, for a matcher that is shown as a call. */
  readonly name?: string;
  /** What the matcher called `name` was given. */
  readonly operands?: readonly unknown[];
  /** A value whose fields every match shares, for unordered matching to index by. */
  readonly pattern?: unknown;
  /** `false` is short for a mismatch of the matcher as a whole. */
  test(actual: unknown, comparison: Comparison): boolean | Mismatch;
  describe(show: Show): string;
  /** Makes the same matcher over copies of the values that it holds. */
  copy?(copyOf: (value: unknown) => unknown): object;
}

/** Jest's and Vitest's matchers. Ours have this shape too. */
export interface Asymmetric {
  readonly $$typeof?: unknown;
  asymmetricMatch(actual: unknown, testers?: unknown): unknown;
  toAsymmetricMatcher?(): string;
  toString(): string;
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isAsymmetric(value: object): value is Asymmetric {
  return typeof (value as Partial<Asymmetric>).asymmetricMatch === 'function';
}

/** The rule of `value`, if it is one of our matchers. */
export function ruleOf(value: unknown): Rule | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    const rule = (value as { [RULE]?: Rule })[RULE];
    // Another library's proxy may answer for every key, but it does so with a function.
    return typeof rule === 'object' ? rule : undefined;
  } catch {
    return undefined;
  }
}

/** Whether `value` comes from `arg` or `defineMatcher`. */
export function isMatcher(value: unknown): boolean {
  return ruleOf(value) !== undefined;
}
