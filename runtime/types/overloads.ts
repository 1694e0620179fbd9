// The builders of overloaded and generic methods: a signature for each overload, and others round them.
import type { Undecided } from '../matching/overload-types';
import type { Arg, Matcher, RestMatcher } from '../matching/types';
import type {
  Builder,
  ForAnyArguments,
  Made,
  OverloadBuilder,
  UnlessErased,
  WithArguments,
} from './mock-builders';
import type { OverloadErrors, SecondPass } from './overload-errors';
import type { At, IsOverloaded, IsPlain, Last, Overloads, Signatures } from './signatures';
import type { DerivedWildcard, Open, Wildcards } from './wildcards';

/** The builder called `Name` for a function type that generated code has not spelt out. */
export type DerivedBuilder<Name extends string, F> =
  IsPlain<F> extends true ? Builder<Name, F> : LooseBuilder<Name, F>;

/** Generated code spells such builders out, and those of every release must be assignable to this. */
export type LooseBuilder<Name extends string, F> = (IsOverloaded<F> extends true
  ? Each<Name, F, Overloads<F>>
  : WithArguments<Name, Last<F>[0], Last<F>[1]>) &
  OtherCalls<Name, F>['build'] &
  OverloadErrors<Name, F>;

/**
 * The form without arguments of the builder called `Name`. It takes any overload's response.
 * @example type AllowSave = NoArguments<'allow_save', Db['save']>;
 */
export type NoArguments<Name extends string, F> = Name extends unknown
  ? F extends () => unknown
    ? unknown
    : () => ForAnyArguments<Name, Stub<Name, F>>
  : never;

type Stub<Name, F> =
  IsOverloaded<F> extends true
    ? Open<Name, Last<F>[0], Signatures<F>>
    : Made<Name, Last<F>[0], Last<F>[1]>;

/** `Wanted` are the wildcards for which no earlier overload had room. */
type Each<Name extends string, F, S, Wanted = 'rest' | 'any'> = S extends [
  [infer A extends readonly unknown[], infer R],
  ...infer Later,
]
  ? ([Wanted & Wildcards<A>] extends [never] ? unknown : DerivedWildcard<Name, F, A>) &
      OverloadBuilder<Name, A, R> &
      Each<Name, F, Later, Exclude<Wanted, Wildcards<A>>>
  : unknown;

interface OtherCalls<Name extends string, F> {
  /** Without arguments. */
  build<Erased = never>(
    this: F extends () => unknown ? never : unknown,
    ...none: never[]
  ): UnlessErased<Erased, ForAnyArguments<Name, Stub<Name, F>>>;
  /**
   * With a first argument that fits a generic method, but not with constraints for its type
   * parameters. An AWS command is one: a `Command<GetInput>` is no `Command<AnyInput>`.
   */
  build<Given>(
    this: FitsOnlyGeneric<F, Given, At<F, 0>> extends true ? SecondPass : never,
    first: Given | Matcher<Given>,
    second?: Later<At<F, 1>>,
  ): UnlessErased<Given, Open<Name, [first: Given], Signatures<F>>>;
}

/** The compiler may take a type parameter for `any` here, so a bare one or an array proves nothing. */
type FitsOnlyGeneric<F, Given, Constrained> = [Given] extends [Constrained | readonly unknown[]]
  ? false
  : F extends (first: unknown) => unknown
    ? false
    : F extends (first: Given) => unknown
      ? true
      : false;

/** With a type parameter in it, a later argument would be looked at early. So it is wide instead. */
type Later<T> = [T] extends [never] ? unknown : Arg<T> | RestMatcher | Undecided<unknown>;
