// Generated files refer to the exports of this file, so their names and parameters are permanent.
import type { NoHint, OverloadArgs } from '../matching/overload-types';
import type { Args, RestMatcher } from '../matching/types';
import type { Allowance, Expectation } from './builders';

/**
 * The type of the builder called `Name` for the signature `F`.
 * @example type ExpectGreet = Builder<'expect_greet', Greeter['greet']>;
 */
export type Builder<Name extends string, F> = F extends (...args: infer A) => infer R
  ? ((...args: Args<A>) => Made<Name, A, R>) & CutShort<A, Made<Name, A, R>, false>
  : never;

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
 * @example const expectGreet = (...args: BuilderArgs<Greeter['greet']>) => greeter.expect_greet(...args);
 */
export type BuilderArgs<
  F,
  Leading extends number = never,
  Overloaded extends boolean = false,
> = F extends (...args: infer A) => unknown
  ? [Leading] extends [never]
    ? ArgsOf<A, Overloaded>
    : ThenRest<First<A, Leading>, Overloaded>
  : never;

/**
 * What the builder called `Name` returns for the signature `F`.
 * @example let greeting: BuilderResult<'expect_greet', Greeter['greet']>;
 */
export type BuilderResult<Name extends string, F> = F extends (...args: infer A) => infer R
  ? Made<Name, A, R>
  : never;

type ArgsOf<A extends readonly unknown[], Overloaded> = Overloaded extends true
  ? OverloadArgs<A>
  : Args<A>;

type ThenRest<A extends readonly unknown[], Overloaded> = Overloaded extends true
  ? [...OverloadArgs<A>, rest: RestMatcher | NoHint]
  : [...Args<A>, rest: RestMatcher];

type Made<Name, A extends readonly unknown[], R> = Name extends `allow_${string}`
  ? Allowance<A, R>
  : Expectation<A, R>;

/**
 * Lets `arg.rest()` stand for several required arguments. Each signature is shorter than the full
 * one, so that a call with a wrong argument has one candidate and gets a short error.
 */
type CutShort<A, Result, Overloaded, Leading extends unknown[] = []> = A extends readonly [
  infer Next,
  unknown,
  ...infer Later,
]
  ? ((...args: ThenRest<Leading, Overloaded>) => Result) &
      CutShort<[A[1], ...Later], Result, Overloaded, [...Leading, Next]>
  : unknown;

type First<A, Count, Taken extends unknown[] = []> = Taken['length'] extends Count
  ? Taken
  : A extends readonly [infer Next, ...infer Later]
    ? First<Later, Count, [...Taken, Next]>
    : Taken;
