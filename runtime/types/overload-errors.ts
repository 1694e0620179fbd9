// What the compiler says to a call that fits no overload of a builder. Nothing here accepts a call.
import type { OverloadArgs, Undecided } from '../matching/overload-types';
import type { Arg, RestMatcher } from '../matching/types';
import type { NoOverload, NoSuchField, UnfitMatcher } from './hints';
import type { Made, UnlessErased } from './mock-builders';
import type { AnyClass, AnyFunction, At, Last } from './signatures';

/**
 * Signatures that refuse every call. Of four or more, the compiler reports only the last, which
 * judges each argument by all overloads of `F` at once.
 * @example type Errors = OverloadErrors<'expect_save', Db['save']>;
 */
export type OverloadErrors<Name extends string, F> = Refusals<Name, F>['refuse'];

// A matcher is typed by the first signature that looks at it, so `this` keeps these from looking early.
// The last result is there for `ReturnType`.
interface Refusals<Name, F> {
  refuse<_ = 1>(this: never, ...args: never[]): unknown;
  refuse<_ = 2>(this: never, ...args: never[]): unknown;
  refuse<_ = 3>(this: never, ...args: never[]): unknown;
  refuse<Given = unknown>(
    this: SecondPass,
    first?: UnlessErased<Given, FirstArgument<Given, F>>,
    second?: LaterArgument<At<F, 1>>,
    third?: LaterArgument<At<F, 2>>,
    fourth?: LaterArgument<At<F, 3>>,
    // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- as no array, it fits no call
    /** @ts-ignore */
    ...mistake: NoOverload
  ): UnlessErased<Given, Made<Name, Last<F>[0], Last<F>[1]>>;
}

/** A mock is assignable to it, but is no subtype, which the compiler's first pass asks for. */
export interface SecondPass {
  toString(): string;
  '~absent'?: never;
}

/** An error lists all that a parameter takes, so this takes only the kind of thing that is given. */
type FirstArgument<Given, F> = Given extends RestMatcher
  ? Given
  : Given extends Undecided<infer Held>
    ? Given extends OverloadArgs<[At<F, 0>]>[0]
      ? unknown
      : MatcherMistake<Held, FieldsOf<Records<At<F, 0>>>>
    : Given extends Record<string, unknown>
      ? ForLiteral<At<F, 0>, keyof Given>
      : AnyArgument<At<F, 0>>;

type ForLiteral<T, Keys> = unknown extends T
  ? unknown
  : Records<T> extends never
    ? AnyArgument<T>
    : | WithMatchers<Records<T>>
      | (Keys extends FieldsOf<Records<T>> ? never : IfSeveral<Records<T>>);

/** Their literal types let the compiler tell in which variant a field is misspelt. */
type IfSeveral<T, All = T> = T extends unknown ? ([All] extends [T] ? never : T) : never;

type WithMatchers<T> = { readonly [K in keyof T]: Arg<T[K]> };

type Records<T> = Exclude<Extract<T, object>, readonly unknown[] | AnyFunction | AnyClass>;

type FieldsOf<T> = T extends unknown ? keyof T & string : never;

type MatcherMistake<Held, Fields> = Held extends { keys: infer Keys extends string }
  ? Exclude<Keys, Fields> extends never
    ? UnfitMatcher
    : `${NoSuchField} ${Exclude<Keys, Fields>}`
  : UnfitMatcher;

type AnyArgument<T> = [T] extends [never] ? unknown : Arg<T> | RestMatcher;

/**
 * With a type parameter in it, a later argument would be looked at early, so it takes every kind.
 * For a misspelt field the compiler drops the primitives, and keeps the rest's name only if it has none.
 */
type LaterArgument<T> = [T] extends [never]
  ? unknown
  : Exclude<T, object> | OverloadArg<Exclude<T, undefined>>;

type OverloadArg<T> = Extract<Arg<T>, object> | RestMatcher | Undecided<unknown>;
