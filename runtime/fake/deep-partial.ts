/**
 * A `T` of which any part may be left out, at any depth. It is what `fake` takes.
 * @example const aUser = (given?: DeepPartial<User>) => fake<User>({ name: 'Jane', ...given });
 */
export type DeepPartial<T> = T extends Indivisible
  ? T
  : T extends (...args: infer A) => infer R
    ? [keyof T] extends [never]
      ? // The last overload, which is the general one: an arrow function seldom fits them all.
        (...args: A) => R
      : T | PartialFields<T>
    : T | PartialContents<T>;

type Indivisible =
  string | number | bigint | boolean | symbol | null | undefined | void | Date | RegExp;

// Arrays and tuples are spelt out: mapped ones are expanded at once, without end if recursive.
type PartialContents<T> = T extends readonly (infer E)[]
  ? E[] extends T
    ? readonly DeepPartial<E>[]
    : SomeElements<T, E>
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, DeepPartial<V>>
    : T extends ReadonlySet<unknown> | ArrayBufferView
      ? never
      : T extends PromiseLike<infer V>
        ? Promised<T, V>
        : PartialFields<T>;

/** Some other object with a `then`, such as a query builder, is given by its own fields. */
type Promised<T, V> = keyof T extends 'then'
  ? DeepPartial<V>
  : keyof Promise<V> extends keyof T
    ? | DeepPartial<V>
      | (keyof T extends keyof Promise<V> ? never : PartialFields<Omit<T, keyof Promise<V>>>)
    : PartialFields<T>;

type SomeElements<T extends readonly unknown[], E> = readonly (DeepPartial<E> | undefined)[] & {
  readonly [K in keyof T as K extends `${number}` ? K : never]?: DeepPartial<T[K]>;
} & { readonly length: Partial<T>['length'] };

type PartialFields<T> = [keyof T] extends [never]
  ? never
  : { readonly [K in keyof T]?: DeepPartial<T[K]> | Inherited<K> };

/** Every object literal inherits `valueOf` and the like, which need not fit those of `T`. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
type Inherited<K> = K extends keyof Object ? Object[K] : never;
