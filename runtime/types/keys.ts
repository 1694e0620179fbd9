// Sorts the keys of a type. This runs for each of a client's hundreds of members, so it avoids
// `[A] extends [B]`, for which the compiler makes two tuple types with all the members of an array.
import type { AnyFunction, Identical } from './signatures';

/** Without the keys of index signatures. */
export type NamedKey<K> = string extends K ? never : Exclude<K & string, 'prototype'>;

export type IsMethod<F> = IsOnlyTrue<F extends AnyFunction ? true : false>;

/** `any` and a mixed union give both verdicts, and `never` gives none. */
type IsOnlyTrue<Verdicts> = false extends Verdicts ? false : true extends Verdicts ? true : false;

/** Those of the keys `K` that are not readonly. Most often all are alike, which is quicker to see. */
export type WritableKeys<T, K extends keyof T> =
  Identical<Modifiers<T, K>, Record<K, 0>> extends true
    ? K
    : AreReadonly<T, K> extends true
      ? never
      : EachWritable<T, K>;

type EachWritable<T, K extends keyof T> = K extends unknown
  ? AreReadonly<T, K> extends true
    ? never
    : K
  : never;

type AreReadonly<T, K extends keyof T> = Identical<Modifiers<T, K>, Readonly<Record<K, 0>>>;

/** Without the properties' types, all of which a comparison would walk through. */
type Modifiers<T, K extends keyof T> = { [_ in K]-?: 0 };
