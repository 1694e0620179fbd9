// The compiler types a matcher once, by the first overload that has room for it. A matcher that
// does not fit there becomes `Undecided`: it keeps what it was given, for each overload to judge.
import type { NoInfer } from '../types/no-infer';
import type { Arg, Contained, Element, Matcher, RestMatcher, PartialPattern } from './types';

export interface Undecided<Given, Overloaded = true, T = unknown> {
  readonly '~given': Given;
  readonly '~overloaded'?: Overloaded;
  /** Makes a method's type parameter `unknown`, where it would become this very type. */
  '~stands'?(value: T): void;
}

/** Anywhere but among overloads no call fits these parameters, and errors do not mention them. */
export type AmongOverloads<
  Overloaded,
  A extends readonly unknown[],
  Elsewhere extends readonly unknown[] = [],
> = [Overloaded] extends [true] ? A : Elsewhere;

/** `Args` for one of several overloads. */
export type OverloadArgs<A extends readonly unknown[]> = {
  [I in keyof A]: Arg<A[I]> | RestMatcher | ArgMatcher<A[I]> | Untyped<A[I]>;
};

/**
 * Used where an overload has no type to offer, or a matcher would infer `unknown` and fit the wrong
 * one.
 */
export type NoHint = (Matcher<typeof NOTHING> & { readonly '~given': never }) | Undecided<never>;

/** Lets logical matchers such as `arg.not` pass the lack of a hint on to their operands. */
export type Unhinted<T> = T extends typeof NOTHING ? Undecided<never> : never;

declare const NOTHING: unique symbol;

/** A parameter whose type rests on a type argument that is not known yet, or at all. */
type Untyped<T> = [T] extends [undefined] ? NoHint | Undecided<unknown> : never;

type ArgMatcher<T> = Undecided<NoInfer<Acceptable<T>>, true, T>;

type Acceptable<T> =
  | { value: Arg<T> | ArgMatcher<T> }
  | { same: T }
  | (T extends unknown ? { fields: PartialPattern<T>; keys: Keys<T> } : never)
  | { content: Contained<T> }
  | { element: Element<T> };

/** A stored object is not checked for excess properties, so its keys are checked apart. */
type Keys<T> = unknown extends T
  ? PropertyKey
  : T extends object
    ? [keyof T] extends [never]
      ? PropertyKey
      : keyof T
    : never;
