// The builder of an overloaded method has a signature for each overload, and these round them.
import type { Arg, RestMatcher } from '../matching/types';
import type { NoOverload } from './hints';
import type {
  Builder,
  BuilderArgs,
  Made,
  OverloadBuilder,
  WithoutArguments,
} from './mock-builders';
import type {
  AnyFunction,
  IsOverloaded,
  Last,
  Overloads,
  Signature,
  Signatures,
} from './signatures';

/** The builder called `Name` for a function type that generated code has not spelt out. */
export type EveryOverload<Name extends string, F> =
  IsOverloaded<F> extends true
    ? NoArgumentsFor<Name, F> & Each<Name, F, Overloads<F>> & OverloadErrors<F>
    : Builder<Name, F>;

/** The form without arguments. It takes the response of any overload. */
export type NoArgumentsFor<Name extends string, F> = F extends AnyFunction
  ? WithoutArguments<
      Name,
      F,
      IsOverloaded<F> extends true
        ? Open<Name, Last<F>[0], Signatures<F>>
        : Made<Name, Last<F>[0], Last<F>[1]>
    >
  : unknown;

type Each<Name extends string, F, S, Wanted = 'rest' | 'any'> = S extends [
  [infer A extends readonly unknown[], infer R],
  ...infer Later,
]
  ? ([Wanted & Wildcards<A>] extends [never] ? unknown : WildcardBuilder<Name, F, A>) &
      OverloadBuilder<Name, A, R> &
      Each<Name, F, Later, Exclude<Wanted, Wildcards<A>>>
  : unknown;

/** Which lone arguments the parameters `A` have room for. */
type Wildcards<A extends readonly unknown[]> = A extends readonly []
  ? never
  : A extends readonly [unknown, unknown, ...unknown[]]
    ? 'rest'
    : 'rest' | 'any';

// A method, so that the builders of a generated mock, which may lack it, are assignable.
type WildcardBuilder<Name extends string, F, A extends readonly unknown[]> = {
  build<Given = never>(
    this: Wildcard<Name, F, (...args: A) => never, Given>['this'],
    only: Wildcard<Name, F, (...args: A) => never, Given>['argument'],
  ): 0 extends 1 & Given
    ? unknown
    : Open<Name, LastTaking<Overloads<F>, Given>, Taking<Signatures<F>, Given>>;
}['build'];

/**
 * The parts of a signature that takes a lone `arg.any()` or `arg.rest()`, and lets the response
 * choose among the overloads of `F`. It stands ahead of `First`, the first overload with room for
 * that argument, and offers any other matcher the same type, since a matcher is typed only once.
 * @example type Result = Wildcard<'allow_save', Db['save'], (rows: Row[]) => void, unknown>['result'];
 */
export interface Wildcard<Name extends string, F, First, Given> {
  this: IsWildcard<Given, Wildcards<Last<First>[0]>> extends true ? unknown : never;
  argument:
    | BuilderArgs<First, 'any' extends Wildcards<Last<First>[0]> ? never : 0, true>[0]
    | { '~matches'(value: Given): void }
    | { readonly '~rest': Given };
  result: Open<
    Name,
    WithCallbacks<Last<First>[0], Taking<Signatures<F>, Given>>,
    Taking<Signatures<F>, Given>
  >;
}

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
type WithCallbacks<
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

/** Takes a response of any of `S`. A callback gets `A`, unless its parameters name other types. */
type Open<Name, A extends readonly unknown[], S extends Signature> = Made<Name, A, S[1]> &
  (Name extends 'already'
    ? unknown
    : {
        answers(answer: S extends unknown ? (...args: S[0]) => S[1] : never): Made<Name, A, S[1]>;
      });

/**
 * Signatures that refuse every call. Of four or more, the compiler reports only the last, which
 * judges each argument by all overloads of `F` at once.
 * @example type ExpectSave = OverloadBuilder<'expect_save', [Row], void> & OverloadErrors<Db['save']>;
 */
export type OverloadErrors<F> = Refusals<Signatures<F>[0]>['refuse'];

// A matcher is typed by the first signature that looks at it, so `this` keeps these from looking early.
interface Refusals<A extends readonly unknown[]> {
  refuse<_ = never>(this: never, ...args: unknown[]): 1;
  refuse<_ = never>(this: never, ...args: unknown[]): 2;
  refuse<_ = never>(this: never, ...args: unknown[]): 3;
  refuse<_ = never>(
    this: SecondPass,
    first?: Expected<At<A, 0>>,
    second?: Expected<At<A, 1>>,
    third?: Expected<At<A, 2>>,
    fourth?: Expected<At<A, 3>>,
    // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- as no array, it fits no call
    /** @ts-ignore */
    ...mistake: NoOverload
  ): unknown;
}

/** A mock is assignable to it, but is no subtype, which the compiler's first pass asks for. */
interface SecondPass {
  toString(): string;
  '~absent'?: never;
}

type Expected<T> = [T] extends [never] ? unknown : Arg<T> | RestMatcher;

type At<A extends readonly unknown[], I extends number> = A extends unknown
  ? number extends A['length']
    ? A[I]
    : `${I}` extends keyof A
      ? A[I]
      : never
  : never;
