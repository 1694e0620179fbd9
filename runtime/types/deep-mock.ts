// Which properties are nested must agree with transformer/analysis/behaviour.ts. Reading one member
// of a deep mock asks that of all its members, so the tests here must be cheap: see keys.ts.
import type { IsMethod, NamedKey } from './keys';
import type { LazyMock } from './lazy-mock';
import type { Mock } from './mock';
import type { AnyClass, AnyFunction } from './signatures';

/**
 * A mock whose properties are mocks too, where their types have methods or are callable.
 * @example function signUp(prisma: DeepMock<PrismaClient>) { prisma.user.allow_count().resolves(0); }
 */
export type DeepMock<T> = LazyMock<T> & {
  readonly [
    K in keyof T as true extends IsNested<ObjectIn<T[K]>, []> ? NamedKey<K> : never
  ]-?: DeepMock<NonNullable<T[K]>>;
};

/**
 * A `Mock<T>` in which classes, and functions with members, are mocks too, as in that of a module.
 * @example let db: ModuleMock<typeof import('./db')>;
 */
export type ModuleMock<T> = Mock<T> & { readonly [K in CallableKeys<T>]: Mock<NonNullable<T[K]>> };

/** What `mock` gives. Either way it has a name, which a declaration file can print. */
export type ShallowMock<T> = CallableKeys<T> extends never ? Mock<T> : ModuleMock<T>;

type CallableKeys<T> = keyof T &
  keyof {
    [K in keyof T as true extends IsNestedCallable<ObjectIn<T[K]>> ? NamedKey<K> : never]: never;
  };

/** The one object type that `V` holds besides `null` and `undefined`, unless that is a value. */
type ObjectIn<V> = unknown extends V
  ? never
  : true extends IsOneOfSeveral<V>
    ? never
    : V extends AnyFunction
      ? V
      : V extends Value
        ? never
        : V extends object
          ? V
          : never;

type IsOneOfSeveral<V, Whole = V> = V extends null | undefined
  ? false
  : NonNullable<Whole> extends V
    ? false
    : true;

type Value =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | { readonly [Symbol.toStringTag]: string; has(key: never): boolean; delete(key: never): boolean } // WeakMap, WeakSet
  | PromiseLike<unknown>
  | ArrayBufferLike
  | ArrayBufferView
  | { href: string; searchParams: object } // URL
  | { getAll(name: string): string[]; sort(): void }; // URLSearchParams

/** An `Error` or a bare `Function`. A `name` and a `message` alone make no error. */
type IsBuiltIn<V> =
  V extends Pick<CallableFunction, 'caller' | 'length'>
    ? true
    : V extends Error
      ? 'stack' extends keyof V
        ? true
        : false
      : false;

/** A plain function is a method. */
type IsNestedCallable<V> = V extends AnyClass
  ? true
  : V extends AnyFunction
    ? keyof V extends never
      ? false
      : object extends Pick<V, keyof V>
        ? false
        : true
    : false;

/** Types may be cyclic, so the search for a method ends four levels down. */
type IsNested<V, Levels extends unknown[]> = V extends AnyFunction | AnyClass
  ? IsNestedCallable<V>
  : IsBuiltIn<V> extends true
    ? false
    : Levels['length'] extends 4
      ? false
      : Methods<Required<V>> extends AllFalse
        ? NestedMembers<V, [...Levels, 1]> extends AllFalse
          ? false
          : true
        : true;

/** The comparison ends at the first other verdict, and the later ones are never worked out. */
type AllFalse = Record<string, false>;

type Methods<V> = { [K in keyof V]: NamedKey<K> extends never ? false : IsMethod<V[K]> };

type NestedMembers<V, Levels extends unknown[]> = {
  [K in keyof V]-?: NamedKey<K> extends never ? false : IsNested<ObjectIn<V[K]>, Levels>;
};
