// Reads the overloads of a function type. Type parameters become their constraints.

/** The parameters and the result of one overload. */
export type Signature = [args: readonly unknown[], result: unknown];

export type AnyFunction = (...args: never) => unknown;
export type AnyClass = abstract new (...args: never) => unknown;

/** The last 16 overloads of `F`, in order. */
export type Overloads<F> =
  IsOverloaded<F> extends true
    ? Unpadded<LastFive<F>[0][0] extends never ? LastFive<F> : LastSixteen<F>>
    : [Last<F>];

/** The same as a union. */
export type Signatures<F> = F extends unknown
  ? Overloads<F> extends (infer S extends Signature)[]
    ? S
    : never
  : never;

// With `| object` a pattern only infers: a signature without its type parameters may not fit itself.
export type Last<F> = F extends ((...args: infer A) => infer R) | object ? [A, R] : never;

export type IsOverloaded<F> = ((...args: never) => 1) & F extends
  { (...args: infer A): unknown; (...args: never): unknown } | object
  ? [A] extends [never]
    ? false
    : true
  : false;

/** TypeScript 5.2 infers nothing from a function with fewer overloads than the pattern has. */
interface Padding {
  (...args: never): 1;
  (...args: never): 2;
  (...args: never): 3;
  (...args: never): 4;
  (...args: never): 5;
  (...args: never): 6;
  (...args: never): 7;
  (...args: never): 8;
  (...args: never): 9;
  (...args: never): 10;
  (...args: never): 11;
  (...args: never): 12;
  (...args: never): 13;
  (...args: never): 14;
  (...args: never): 15;
}

/** Enough for most methods, at a fraction of the cost. */
type LastFive<F> = Padding & F extends
  | {
      (...args: infer A1): infer R1;
      (...args: infer A2): infer R2;
      (...args: infer A3): infer R3;
      (...args: infer A4): infer R4;
      (...args: infer A5): infer R5;
    }
  | object
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5]]
  : never;

type LastSixteen<F> = Padding & F extends
  | {
      (...args: infer A1): infer R1;
      (...args: infer A2): infer R2;
      (...args: infer A3): infer R3;
      (...args: infer A4): infer R4;
      (...args: infer A5): infer R5;
      (...args: infer A6): infer R6;
      (...args: infer A7): infer R7;
      (...args: infer A8): infer R8;
      (...args: infer A9): infer R9;
      (...args: infer A10): infer R10;
      (...args: infer A11): infer R11;
      (...args: infer A12): infer R12;
      (...args: infer A13): infer R13;
      (...args: infer A14): infer R14;
      (...args: infer A15): infer R15;
      (...args: infer A16): infer R16;
    }
  | object
  ? [
      [A1, R1],
      [A2, R2],
      [A3, R3],
      [A4, R4],
      [A5, R5],
      [A6, R6],
      [A7, R7],
      [A8, R8],
      [A9, R9],
      [A10, R10],
      [A11, R11],
      [A12, R12],
      [A13, R13],
      [A14, R14],
      [A15, R15],
      [A16, R16],
    ]
  : never;

type Unpadded<S> = S extends [[never, unknown], ...infer Later] ? Unpadded<Later> : S;

/** The last construct signature of `T`, as a function type. */
export type AsFunction<T> = T extends abstract new (...args: infer A) => infer R
  ? (...args: A) => R
  : never;

/** Whether `F` is one signature without type parameters, and nothing else. */
export type IsPlain<F> = Identical<F, (...args: Last<F>[0]) => Last<F>[1]>;

export type Identical<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** What the overloads of `F` take at the position `I`. */
export type At<
  F,
  I extends number,
  A extends readonly unknown[] = Signatures<F>[0],
> = A extends unknown
  ? number extends A['length']
    ? A[I]
    : `${I}` extends keyof A
      ? A[I]
      : never
  : never;
