/// <reference lib="esnext.disposable" preserve="true" />
// Generated files refer to what the package exports of this file, so that is permanent.
import type { IsMethod, WritableKeys } from './keys';
import type { Builder } from './mock-builders';
import type { MockOptions } from './options';
import type { DerivedBuilder, LooseBuilder } from './overloads';
import type { AnyClass, AnyFunction, AsFunction } from './signatures';

/** Which members of a type get which builders, each as a union of names. */
interface MemberLists {
  methods?: string;
  getters?: string;
  setters?: string;
  signatures?: 'call' | 'new';
}

/**
 * A `T` with builders. Generated code lists the members in `M`. Left out, they are read off `T`,
 * and a method gets its last 16 overloads, with each type parameter replaced by its constraint.
 * @example function welcomeAll(greeter: Mock<Greeter>) { greeter.allow_greet(arg.any()).returns('Hi'); }
 */
export type Mock<T, M extends MemberLists = MembersOf<T>> = T &
  (M extends { methods: infer K extends string } ? MethodBuilders<T, K, M> : unknown) &
  (M extends { getters: infer K extends string } ? GetterBuilders<T, K> : unknown) &
  (M extends { setters: infer K extends string } ? SetterBuilders<T, K> : unknown) &
  (M extends { signatures: infer K extends string } ? SignatureBuilders<T, K, M> : unknown) &
  Disposable;

/**
 * The class of a mock.
 * @example const GreeterMock = defineMock<MockClass<Greeter>>({ name: 'GreeterMock', members: [{ key: 'greet' }] });
 */
export type MockClass<T, Instance = Mock<T>> = new (options?: MockOptions<T>) => Instance;

/** Generated code lists only members that have one signature. */
type BuilderOf<Name extends string, F, M> = M extends { derived: true }
  ? DerivedBuilder<Name, F>
  : Builder<Name, F>;

type MethodBuilders<T, Keys extends string, M> = {
  [K in Keys as `expect_${K}`]: BuilderOf<'expect_', T[K & keyof T], M>;
} & {
  [K in Keys as `allow_${K}`]: BuilderOf<'allow_', T[K & keyof T], M>;
} & {
  [K in Keys as `expect_${K}_calls_in_order`]: () => void;
};

type GetterBuilders<T, Keys extends string> = {
  [K in Keys as `expect_get_${K}`]: Builder<'expect_', () => T[K & keyof T]>;
} & {
  [K in Keys as `allow_get_${K}`]: Builder<'allow_', () => T[K & keyof T]>;
};

type SetterBuilders<T, Keys extends string> = {
  [K in Keys as `expect_set_${K}`]: Builder<'expect_', (value: T[K & keyof T]) => void>;
} & {
  [K in Keys as `allow_set_${K}`]: Builder<'allow_', (value: T[K & keyof T]) => void>;
};

type SignatureBuilders<T, Stems extends string, M> = {
  [Name in `${'expect' | 'allow'}_${Stems}`]: Name extends `${string}_call`
    ? BuilderOf<Name, T, M>
    : LooseBuilder<Name, AsFunction<T>>;
};

export type Kinds<T> =
  (T extends AnyFunction ? 'call' : never) | (T extends AnyClass ? 'new' : never);

interface MembersOf<T> {
  derived: true;
  methods: MethodKeys<T>;
  getters: PropertyKeys<T>;
  setters: WritableKeys<T, PropertyKeys<T> & keyof T>;
  signatures: Kinds<T>;
}

/** Without the keys of index signatures, which would swallow the others. */
type Named<T> = { [K in keyof T as string extends K ? never : K & string]-?: T[K] };

type MethodKeys<T> = keyof {
  [K in keyof Named<T> as IsMethod<Named<T>[K]> extends true ? K : never]: never;
} &
  string;

type PropertyKeys<T> = Exclude<keyof Named<T> & string, MethodKeys<T>>;
