import type { Args, RestMatcher } from '../matching/types';

/** The arguments and result of each of the last eight overloads of `F`, as a union of pairs. */
type Signatures<F> = F extends unknown ? Exclude<LastEight<Padding & F>, [never, unknown]> : never;

/** TypeScript 5.2 infers nothing from a function with fewer overloads than the pattern has. */
interface Padding {
  (...args: never): 1;
  (...args: never): 2;
  (...args: never): 3;
  (...args: never): 4;
  (...args: never): 5;
  (...args: never): 6;
  (...args: never): 7;
}

type LastEight<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : never;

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
type Expected<A extends unknown[]> = Args<A> | CutShort<A>;

type CutShort<A, Leading extends unknown[] = []> = A extends [infer Next, unknown, ...infer Later]
  ? [...Args<Leading>, RestMatcher] | CutShort<[A[1], ...Later], [...Leading, Next]>
  : never;

type ExpectedIn<S> = S extends [infer A extends unknown[], unknown] ? Expected<A> : never;

export type ExpectedArguments<M, K> = Extract<ExpectedIn<SignaturesOf<M, K>>, unknown[]>;

type Accepting<S, Given> = S extends [infer A extends unknown[], infer R]
  ? Given extends Readonly<Expected<A>>
    ? [A, R]
    : never
  : never;

/** The signatures of a member that accept the expected arguments `Given`. */
export type SignatureFor<M, K, Given> = Extract<
  Accepting<SignaturesOf<M, K>, Given>,
  [unknown[], unknown]
>;
