// `NoInfer` came with TypeScript 5.4. Public types import this one, which 5.2 can compile too.

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- an error only before 5.4
/** @ts-ignore */
type BuiltIn<T> = NoInfer<T>;

/** Works only on a `T` that is still unresolved: `NoInfer<E>[]`, and not `NoInfer<E[]>`. */
type Deferred<T> = [T][[T] extends [unknown] ? 0 : never];

/** An unknown name stands for `any`, and only that makes 0 fit 1. */
type BuiltInOrDeferred<T> = [BuiltIn<0>] extends [1] ? Deferred<T> : BuiltIn<T>;

export type { BuiltInOrDeferred as NoInfer };
