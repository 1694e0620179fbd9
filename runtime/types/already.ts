import type { FunctionOf } from './mock';
import type { Builder } from './mock-builders';
import type { EveryOverload } from './overloads';
import type { AnyFunction, IsOverloaded, Last } from './signatures';

/** The `expect_` builders of the mock `M`, without responses. */
export type Already<M> = {
  [
    K in keyof M as K extends `${string}_calls_in_order` ? never : K & `expect_${string}`
  ]: K extends `expect_${infer Stem}` ? PastBuilder<FunctionOf<M, Stem>, M[K]> : never;
};

/** A builder cannot be mapped to another result, so it is made anew from its function `F`. */
type PastBuilder<F, Original> = [F] extends [never]
  ? FromResult<Original>
  : F extends AnyFunction
    ? EveryOverload<'already', F> & (IsSimple<F> extends true ? unknown : Original)
    : FromResult<Original>;

/** Otherwise only the original has its type parameters, or its earliest overloads. */
type IsSimple<F> =
  IsOverloaded<F> extends true
    ? false
    : ((...args: Last<F>[0]) => Last<F>[1]) extends OnlyCalls<F>
      ? true
      : false;

type OnlyCalls<F> = [keyof F] extends [never] ? F : unknown;

/** For a property or a protected method. */
type FromResult<Original> = Last<Original>[1] extends {
  where(condition: (...args: infer A) => boolean): unknown;
}
  ? Builder<'already', (...args: A) => void>
  : Original;
