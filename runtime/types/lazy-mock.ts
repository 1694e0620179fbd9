import type { IsMethod, NamedKey, WritableKeys } from './keys';
import type { Kinds, Mock } from './mock';
import type { Builder } from './mock-builders';
import type { DerivedBuilder } from './overloads';

/**
 * A `Mock<T>` whose members the compiler works out only when one is used. Reading any property of a
 * deep mock makes the types of all its nested mocks, and a client may have hundreds.
 */
export type LazyMock<T> = Mock<T, { derived: true; signatures: Kinds<T> }> & {
  [K in keyof T as `expect_${MethodKey<T, K>}`]-?: DerivedBuilder<'expect_', T[K]>;
} & {
  [K in keyof T as `allow_${MethodKey<T, K>}`]-?: DerivedBuilder<'allow_', T[K]>;
} & {
  [K in keyof T as `expect_${MethodKey<T, K>}_calls_in_order`]-?: () => void;
} & {
  [K in keyof T as `expect_get_${GetterKey<T, K>}`]-?: Builder<'expect_', () => T[K]>;
} & {
  [K in keyof T as `allow_get_${GetterKey<T, K>}`]-?: Builder<'allow_', () => T[K]>;
} & {
  [K in keyof T as `expect_set_${SetterKey<T, K>}`]-?: Builder<'expect_', (value: T[K]) => void>;
} & {
  [K in keyof T as `allow_set_${SetterKey<T, K>}`]-?: Builder<'allow_', (value: T[K]) => void>;
};

type MethodKey<T, K extends keyof T> = IsMethod<Required<T>[K]> extends true ? NamedKey<K> : never;
type GetterKey<T, K extends keyof T> = IsMethod<Required<T>[K]> extends true ? never : NamedKey<K>;
type SetterKey<T, K, S extends { keys: unknown } = Setters<T>> = K extends S['keys']
  ? NamedKey<K>
  : never;

/** Read through a type parameter, this is worked out once. An alias would be, for each key. */
interface Setters<T> {
  keys: WritableKeys<T, keyof T & keyof { [K in keyof T as GetterKey<T, K>]: never }>;
}
