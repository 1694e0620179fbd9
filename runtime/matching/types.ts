// The keys that start with a tilde exist for the compiler alone.

/**
 * Stands for the values of type `T` that it accepts.
 * @example const adult: Matcher<User> = arg.that((user) => user.age >= 18);
 */
export interface Matcher<T> {
  // A method, so that a matcher fits a wider type (an optional parameter) and a narrower one.
  '~matches'(value: T): void;
}

/**
 * Matches anything, and keeps the arguments of the calls that its expectation took.
 * @example
 * const saved = arg.capture<User>();
 * store.expect_save(saved);
 * signUp(store, 'Jane');
 * expect(saved.value.name).toBe('Jane');
 */
export interface Capture<T> extends Matcher<T> {
  /** The latest value. Throws if there is none yet. */
  readonly value: T;
  /** Every value, oldest first. */
  readonly values: readonly T[];
}

/** What `arg.rest()` returns: it stands for all remaining arguments. */
export interface RestMatcher {
  readonly '~rest': true;
}

/** The second form admits a class whose constructor is private. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Class<T> = (abstract new (...args: never) => T) | (Function & { prototype: T });

interface AsymmetricMatcher {
  asymmetricMatch(other: never): boolean;
}

type Primitive = string | number | bigint | boolean | symbol | null | undefined;
type FunctionOrClass = ((...args: never) => unknown) | (abstract new (...args: never) => unknown);
/** Types whose fields hold no matchers. */
type Leaf = Primitive | FunctionOrClass | Date | RegExp | ArrayBufferView | PromiseLike<unknown>;

/**
 * What may be expected where a `T` is passed: a `T`, a matcher, or a `T` with matchers inside.
 * @example const expectSaved = (user: Arg<User>) => store.expect_save(user);
 */
export type Arg<T> = T | Matcher<T> | AsymmetricMatcher | Inside<T>;

/** Marks a leaf in whose place an `E` may be expected too, as a RegExp may for a request's path. */
export interface AlsoTakes<E> {
  readonly '~also'?: [E];
}

type Inside<T> = T extends Leaf ? Matcher<T> | Also<T> : Matcher<T> | Contents<T>;

// With `keyof T` tested first, TypeScript 5.2 finds the builders of pino's methods too complex.
type Also<T> = T extends AlsoTakes<infer E> ? ('~also' extends keyof T ? E : never) : never;

// Arrays and tuples are spelt out: mapped ones are expanded at once, without end if recursive.
type Contents<T> = T extends readonly (infer E)[]
  ? E[] extends T
    ? readonly Arg<E>[]
    : { readonly [K in keyof T as Position<K>]: Arg<T[K]> } & Sized<T, E>
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<Arg<K>, Arg<V>>
    : T extends ReadonlySet<infer E>
      ? ReadonlySet<Arg<E>>
      : Fields<T>;

type Position<K> = K extends `${number}` ? K : never;
interface Sized<T extends readonly unknown[], E> extends ReadonlyArray<Arg<E>> {
  readonly length: T['length'];
}

type Fields<T> = { readonly [K in keyof T]: Arg<T[K]> };

/**
 * What may be expected of a call whose parameters are `A`.
 * @example const expectSave = (...args: Args<Parameters<Store['save']>>) => store.expect_save(...args);
 */
export type Args<A extends readonly unknown[]> = { [I in keyof A]: Arg<A[I]> | RestMatcher };

/** The fields that `arg.partial` takes for a `T`. */
export type PartialPattern<T> = unknown extends T ? object : SomeFields<T> | Variants<T>;

/** Adds no value, but its literal types let the compiler refuse the fields of another variant. */
type Variants<T, All = Exclude<T, Primitive>> = T extends Leaf
  ? never
  : [All] extends [T]
    ? never
    : T;

type SomeFields<T> = T extends Primitive
  ? never
  : T extends readonly (infer E)[]
    ? E[] extends T
      ? readonly Part<E>[]
      : { readonly [K in keyof T as Position<K>]: Part<T[K]> } & Pick<T, 'length'>
    : object extends T
      ? keyof T extends never
        ? object
        : { readonly [K in keyof T]?: Part<T[K]> }
      : { readonly [K in keyof T]?: Part<T[K]> };

type Part<T> = Arg<T> | (T extends Leaf ? never : SomeFields<T>);

/** What `arg.unordered` takes for each element of a `T`. */
export type Element<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, unknown>
    ? never
    : T extends readonly (infer E)[] | ReadonlySet<infer E>
      ? Arg<E>
      : T extends Iterable<infer E>
        ? E[] extends T
          ? Arg<E>
          : never
        : never;

/** What `arg.contains` looks for in a `T`. */
export type Contained<T> = Element<T> | (T extends string ? string : never);
