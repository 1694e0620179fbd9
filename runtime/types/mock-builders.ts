// Generated files refer to what the package exports of this file, so that is permanent.
import type { NoHint, OverloadArgs } from '../matching/overload-types';
import type { Args, RestMatcher } from '../matching/types';
import type { Allowance, Expectation, OnlyNever, PastExpectation } from './builders';
import type { Hint, MissingArgument, OnlyNeverFollows } from './hints';

/**
 * The type of the builder called `Name` for the signature `F`.
 * @example type ExpectGreet = Builder<'expect_greet', Greeter['greet']>;
 */
export type Builder<Name extends string, F> = F extends (...args: infer A) => infer R
  ? (F extends () => unknown ? unknown : () => ForAnyArguments<Name, Allowance<A, R>>) &
      WithArguments<Name, A, R>
  : never;

export type WithArguments<Name, A extends readonly unknown[], R> = ((
  ...args: Args<A>
) => Made<Name, A, R>) &
  CutShort<A, Made<Name, A, R>, false>;

/**
 * The same for one overload, given as its parameters `A` and its result `R`.
 * @example type ExpectGreet = OverloadBuilder<'expect_greet', [name: string], string>;
 */
export type OverloadBuilder<Name extends string, A extends readonly unknown[], R> = ((
  ...args: OverloadArgs<A>
) => Made<Name, A, R>) &
  CutShort<A, Made<Name, A, R>, true>;

/**
 * What a builder for the signature `F` takes: all arguments, or `Leading` of them and `arg.rest()`.
 * `Given` is what stands in the place of `arg.rest()`, for the error to name a missing argument.
 * @example const expectGreet = (...args: BuilderArgs<Greeter['greet']>) => greeter.expect_greet(...args);
 */
export type BuilderArgs<
  F,
  Leading extends number = never,
  Overloaded extends boolean = false,
  Given = unknown,
  // Against void the compiler does not work out the result, which may be too large a union.
> = F extends (...args: infer A) => void
  ? [Leading] extends [never]
    ? ArgsOf<A, Overloaded>
    : ThenRest<First<A, Leading>, Overloaded, Given>
  : never;

/**
 * What the builder called `Name` returns for the signature `F`.
 * @example let greeting: BuilderResult<'expect_greet', Greeter['greet']>;
 */
// Waiting for `Name`, the compiler works out only the builders that a test uses.
export type BuilderResult<Name extends string, F> = Name extends unknown
  ? F extends (...args: infer A) => infer R
    ? Made<Name, A, R>
    : never
  : never;

type ArgsOf<A extends readonly unknown[], Overloaded> = Overloaded extends true
  ? OverloadArgs<A>
  : Args<A>;

type ThenRest<A extends readonly unknown[], Overloaded, Given = unknown> = Overloaded extends true
  ? [...OverloadArgs<A>, rest: RestMatcher | NoHint]
  : [...Args<A>, rest: Rest<Given>];

/** Against a string, unlike an object type, the compiler blames no field of a correct argument. */
type Rest<Given> = unknown extends Given
  ? RestMatcher | Hint<MissingArgument>
  : Given extends RestMatcher
    ? Given
    : MissingArgument;

/** `Name` is that of a builder, or `'already'`. */
export type Made<Name, A extends readonly unknown[], R> = Name extends `allow_${string}`
  ? Allowance<A, R>
  : Name extends 'already'
    ? PastExpectation<A>
    : Expectation<A, R>;

/** Where every call has an argument, none stands for any. `allow_` then gives `Stub`. */
export type ForAnyArguments<Name, Stub> = Name extends `allow_${string}`
  ? Stub
  : OnlyNever<OnlyNeverFollows>;

/**
 * Lets `arg.rest()` stand for several required arguments. Each signature is shorter than the full
 * one, so that a call with a wrong argument has one candidate and gets a short error.
 */
type CutShort<A, Result, Overloaded, Leading extends unknown[] = []> = A extends readonly [
  infer Next,
  unknown,
  ...infer Later,
]
  ? (Overloaded extends true
      ? (...args: ThenRest<Leading, true>) => Result
      : <Given = unknown, Erased = never>(
          ...args: ThenRest<Leading, false, Given>
        ) => UnlessErased<Erased, Result>) &
      CutShort<[A[1], ...Later], Result, Overloaded, [...Leading, Next]>
  : unknown;

/**
 * To compare overloads, the compiler puts `any` for their type parameters. With no result then, a
 * signature does not keep the mocks of an earlier release's files from being a `Mock<T>`.
 */
export type UnlessErased<Parameter, T> = 0 extends 1 & Parameter ? unknown : T;

type First<A, Count, Taken extends unknown[] = []> = Taken['length'] extends Count
  ? Taken
  : A extends readonly [infer Next, ...infer Later]
    ? First<Later, Count, [...Taken, Next]>
    : Taken;
