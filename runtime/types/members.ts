import type { Args, RestMatcher } from '../matching/types';
import type { Signatures } from './signatures';

/** A property counts as two signatures: a read without arguments, and a write with one. */
type SignaturesOfValue<V> = 0 extends 1 & V
  ? [unknown[], unknown]
  : [NonNullable<V>] extends [(...args: never) => unknown]
    ? Signatures<NonNullable<V>>
    : [[], V] | [[value: V], void];

type SignatureKey<M> =
  | (M extends (...args: never) => unknown ? 'call' : never)
  | (M extends abstract new (...args: never) => unknown ? 'new' : never);

/** The keys by which functions such as `calls` name a member of the mock `M`. */
export type MemberKey<M> = keyof M | SignatureKey<M>;

type SignaturesOf<M, K> = K extends keyof M
  ? SignaturesOfValue<M[K]>
  : K extends 'call'
    ? Signatures<M>
    : M extends abstract new (...args: infer A) => infer R
      ? [A, R]
      : never;

type ArgumentsIn<S> = S extends [infer A extends unknown[], unknown] ? A : never;

export type MemberArguments<M, K> = ArgumentsIn<SignaturesOf<M, K>>;

/** All the arguments, or some of them and `arg.rest()`. */
type ExpectedList<A extends unknown[]> = Args<A> | EndingInRest<A>;

type EndingInRest<A, Leading extends unknown[] = []> = A extends [
  infer Next,
  unknown,
  ...infer Later,
]
  ? [...Args<Leading>, RestMatcher] | EndingInRest<[A[1], ...Later], [...Leading, Next]>
  : never;

type ExpectedIn<S> = S extends [infer A extends unknown[], unknown] ? ExpectedList<A> : never;

export type ExpectedArguments<M, K> = Extract<ExpectedIn<SignaturesOf<M, K>>, unknown[]>;

/** TypeScript 5.2 infers a `const` type parameter only if its constraint is readonly. */
export type ReadonlyList<A> = A extends unknown[] ? readonly [...A] : never;

type Accepting<S, Given> = S extends [infer A extends unknown[], infer R]
  ? Given extends Readonly<ExpectedList<A>>
    ? [A, R]
    : never
  : never;

/** The signatures of a member that accept the expected arguments `Given`. */
export type SignatureFor<M, K, Given> = Extract<
  Accepting<SignaturesOf<M, K>, Given>,
  [unknown[], unknown]
>;

/** The same for an allowance, which takes any overload's response if it stands for any arguments. */
export type AllowedSignature<M, K, Given> =
  SignatureFor<M, K, Given> extends never
    ? Extract<SignaturesOf<M, K>, [unknown[], unknown]>
    : SignatureFor<M, K, Given>;
