import type { Kinds, Mock, WritableKeys } from './mock';
import type { Builder } from './mock-builders';
import type { DerivedBuilder } from './overloads';
import type { AnyFunction } from './signatures';

/**
 * A `Mock<T>` whose members the compiler works out only when one is used. Reading any property of a
 * deep mock makes the types of all its nested mocks, and a client may have hundreds.
 */
export type LazyMock<T> = Mock<T, { derived: true; signatures: Kinds<T> }> & {
  [K in keyof T as `expect_${Method<T, K>}`]-?: DerivedBuilder<'expect_', T[K]>;
} & {
  [K in keyof T as `allow_${Method<T, K>}`]-?: DerivedBuilder<'allow_', T[K]>;
} & {
  [K in keyof T as `expect_${Method<T, K>}_calls_in_order`]-?: () => void;
} & {
  [K in keyof T as `expect_get_${Getter<T, K>}`]-?: Builder<'expect_', () => T[K]>;
} & {
  [K in keyof T as `allow_get_${Getter<T, K>}`]-?: Builder<'allow_', () => T[K]>;
} & {
  [K in keyof T as `expect_set_${Setter<T, K>}`]-?: Builder<'expect_', (value: T[K]) => void>;
} & {
  [K in keyof T as `allow_set_${Setter<T, K>}`]-?: Builder<'allow_', (value: T[K]) => void>;
};

/** Without the keys of index signatures. */
export type Key<K> = string extends K ? never : Exclude<K & string, 'prototype'>;

export type IsMethod<F> = unknown extends F
  ? false
  : [F] extends [never]
    ? false
    : [F] extends [AnyFunction]
      ? true
      : false;

type Method<T, K extends keyof T> = IsMethod<Required<T>[K]> extends true ? Key<K> : never;
type Getter<T, K extends keyof T> = IsMethod<Required<T>[K]> extends true ? never : Key<K>;
type Setter<T, K extends keyof T> = WritableKeys<T, Getter<T, K>>;
