// A wildcard is a lone `arg.any()` or `arg.rest()`. It leaves the overload to the response.
// Its signature stands ahead of the first overload that has room for it, and offers any other
// matcher the type that this overload would, since a matcher is typed only once.
import type { BuilderArgs, Made, UnlessErased } from './mock-builders';
import type { AnyFunction, Last, Overloads, Signature, Signatures } from './signatures';

/**
 * One `Part` of the signature for a wildcard, ahead of the overload `First` of `F`.
 * @example type Result = Wildcard<'allow_save', Db['save'], (rows: Row[]) => void, unknown, 'result'>;
 */
// Waiting for `Name`, the compiler works out only the builders that a test uses.
export type Wildcard<
  Name extends string,
  F,
  First,
  Given,
  Part extends 'this' | 'argument' | 'result',
> = Name extends unknown ? Parts<Name, F, First, Given>[Part] : never;

interface Parts<Name, F, First, Given> {
  this: IsWildcard<Given, Wildcards<Last<First>[0]>> extends true ? unknown : never;
  argument:
    | BuilderArgs<First, 'any' extends Wildcards<Last<First>[0]> ? never : 0, true>[0]
    | { '~matches'(value: Given): void }
    | { readonly '~rest': Given };
  result: Open<
    Name,
    WithCallback<Last<First>[0], Taking<Signatures<F>, Given>>,
    Taking<Signatures<F>, Given>
  >;
}

/** The signature in a `Mock<T>`. A method, to which generated builders without it are assignable. */
export type DerivedWildcard<Name, F, A extends readonly unknown[]> = {
  build<Given = never>(
    this: Parts<Name, F, (...args: A) => never, Given>['this'],
    only: Parts<Name, F, (...args: A) => never, Given>['argument'],
  ): UnlessErased<Given, Open<Name, LastTaking<Overloads<F>, Given>, Taking<Signatures<F>, Given>>>;
}['build'];

/** Which wildcards the parameters `A` have room for. */
export type Wildcards<A extends readonly unknown[]> = A extends readonly []
  ? never
  : A extends readonly [unknown, unknown, ...unknown[]]
    ? 'rest'
    : 'rest' | 'any';

/** `Given` is inferred as `unknown` from `arg.any()`, and as `true` from `arg.rest()`. */
type IsWildcard<Given, Room> = 0 extends 1 & Given
  ? false
  : unknown extends Given
    ? 'any' extends Room
      ? true
      : false
    : [Given] extends [never]
      ? false
      : [Given] extends [true]
        ? true
        : false;

/** Those of the signatures `S` that the wildcard fits. */
type Taking<S, Given> = S extends Signature
  ? unknown extends Given
    ? 'any' extends Wildcards<S[0]>
      ? S
      : never
    : S
  : never;

type LastTaking<S, Given> = S extends [...infer Earlier, infer Next extends Signature]
  ? [Taking<Next, Given>] extends [never]
    ? LastTaking<Earlier, Given>
    : Next[0]
  : never;

/** Lets an answer call its first parameter, where another overload has a callback there. */
type WithCallback<
  A extends readonly unknown[],
  S extends Signature,
  Callback = Extract<S[0][0], AnyFunction>,
> = [Callback] extends [never]
  ? A
  : A extends readonly [infer Next, ...infer Later]
    ? [Extract<Next, AnyFunction>] extends [never]
      ? [Next & Callback, ...Later]
      : A
    : A;

/** Takes a response of any of `S`. An answer gets `A`, unless its parameters name other types. */
export type Open<Name, A extends readonly unknown[], S extends Signature> = Made<Name, A, S[1]> &
  (Name extends 'already'
    ? unknown
    : {
        answers(answer: S extends unknown ? (...args: S[0]) => S[1] : never): Made<Name, A, S[1]>;
      });
