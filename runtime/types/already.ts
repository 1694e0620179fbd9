import type { Kinds } from './mock';
import type { Builder } from './mock-builders';
import type { LooseBuilder } from './overloads';
import type { AnyFunction, AsFunction, IsPlain, Last } from './signatures';

/** The `expect_` builders of the mock `M`, without responses. */
export type Already<M> = {
  [
    K in keyof M as K extends `${string}_calls_in_order` ? never : K & `expect_${string}`
  ]: K extends `expect_${infer Stem}` ? PastBuilder<FunctionOf<M, Stem>, M[K]> : never;
};

type FunctionOf<M, Stem> =
  Stem extends Kinds<M>
    ? Stem extends 'call'
      ? M
      : AsFunction<M>
    : NonNullable<M[Stem & keyof M]>;

/**
 * A builder cannot be mapped to another result, so it is made anew from its function `F`. Only the
 * original takes type arguments, and overloads before the last 16.
 */
type PastBuilder<F, Original> = [F] extends [never]
  ? FromResult<Original>
  : F extends AnyFunction
    ? IsPlain<F> extends true
      ? Builder<'already', F>
      : LooseBuilder<'already', F> & Original
    : FromResult<Original>;

/** For a property or a protected method. */
type FromResult<Original> = Last<Original>[1] extends {
  where(condition: (...args: infer A) => boolean): unknown;
}
  ? Builder<'already', (...args: A) => void>
  : Original;
