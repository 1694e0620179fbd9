import type { IsMethod, NamedKey, WritableKeys } from './keys';
import type { Kinds, Mock } from './mock';
import type { Builder } from './mock-builders';
import type { DerivedBuilder } from './overloads';

/**
 * A `Mock<T>` whose members the compiler works out only when one is used. Reading any property of a
 * deep mock makes the types of all its nested mocks, and a client may have hundreds.
 */
export type LazyMock<T> = Mock<T, { derived: true; signatures: Kinds<T> }> &
  LazyBuilders<T, KeysByBuilder<T>>;

/** Making a mapped type over a type parameter's keys is cheap, as it waits until it is read. */
type LazyBuilders<T, Keys> = {
  [Name in keyof Keys as Name]-?: BuilderNamed<T, Name, Keys[Name] & keyof T>;
};

type KeysByBuilder<T> = { [K in keyof T as BuilderNames<T, K, NamedKey<K>>]-?: K };

type BuilderNames<T, K extends keyof T, Stem extends string> =
  IsMethod<Required<T>[K]> extends true
    ? `expect_${Stem}` | `allow_${Stem}` | `expect_${Stem}_calls_in_order`
    : `${Verb}_get_${Stem}` | `${Verb}_set_${SetterKey<T, K>}`;

type Verb = 'expect' | 'allow';

type BuilderNamed<T, Name, K extends keyof T> = K extends string
  ? Name extends `${infer V extends Verb}_${infer Rest}`
    ? Rest extends K
      ? DerivedBuilder<`${V}_`, T[K]>
      : Rest extends `get_${K}`
        ? Builder<`${V}_`, () => T[K]>
        : Rest extends `set_${K}`
          ? Builder<`${V}_`, (value: T[K]) => void>
          : () => void
    : never
  : never;

type GetterKey<T, K extends keyof T> = IsMethod<Required<T>[K]> extends true ? never : NamedKey<K>;
type SetterKey<T, K, S extends { keys: unknown } = Setters<T>> = K extends S['keys']
  ? NamedKey<K>
  : never;

/** Read through a type parameter, this is worked out once. An alias would be, for each key. */
interface Setters<T> {
  keys: WritableKeys<T, keyof T & keyof { [K in keyof T as GetterKey<T, K>]: never }>;
}
