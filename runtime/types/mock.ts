/// <reference lib="esnext.disposable" preserve="true" />
// Generated files refer to the exports of this file, so their names and parameters are permanent.
import type { Builder } from './mock-builders';
import type { MockOptions } from './options';

/** Which members of a type get which builders, each as a union of names. */
interface Members {
  methods?: string;
  getters?: string;
  setters?: string;
  signatures?: 'call' | 'new';
}

/**
 * A `T` with builders. Generated code lists the members in `M`. Left out, they are read off `T`,
 * and an overloaded or generic method gets its last signature, without type parameters.
 * @example function welcomeAll(greeter: Mock<Greeter>) { greeter.allow_greet(arg.any()).returns('Hi'); }
 */
export type Mock<T, M extends Members = MembersOf<T>> = T &
  (M extends { methods: infer K extends string } ? MethodBuilders<T, K> : unknown) &
  (M extends { getters: infer K extends string } ? GetterBuilders<T, K> : unknown) &
  (M extends { setters: infer K extends string } ? SetterBuilders<T, K> : unknown) &
  (M extends { signatures: infer K extends string } ? SignatureBuilders<T, K> : unknown) &
  Disposable;

/**
 * The class of a mock.
 * @example const GreeterMock = defineMock<MockClass<Greeter>>({ name: 'GreeterMock', members: [{ key: 'greet' }] });
 */
export type MockClass<T, Instance = Mock<T>> = new (options?: MockOptions<T>) => Instance;

type MethodBuilders<T, Keys extends string> = {
  [K in Keys as `expect_${K}`]: Builder<'expect_', T[K & keyof T]>;
} & {
  [K in Keys as `allow_${K}`]: Builder<'allow_', T[K & keyof T]>;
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

type SignatureBuilders<T, Kinds extends string> = {
  [Name in `${'expect' | 'allow'}_${Kinds}`]: Builder<
    Name,
    Name extends `${string}_call` ? T : AsFunction<T>
  >;
};

type AsFunction<T> = T extends abstract new (...args: infer A) => infer R
  ? (...args: A) => R
  : never;

interface MembersOf<T> {
  methods: MethodKeys<T>;
  getters: PropertyKeys<T>;
  setters: WritableKeys<T, PropertyKeys<T>>;
  signatures:
    | (T extends (...args: never) => unknown ? 'call' : never)
    | (T extends abstract new (...args: never) => unknown ? 'new' : never);
}

/** Without the keys of index signatures, which would swallow the others. */
type Named<T> = { [K in keyof T as string extends K ? never : K & string]-?: T[K] };

type MethodKeys<T> = keyof {
  [
    K in keyof Named<T> as 0 extends 1 & Named<T>[K]
      ? never
      : Named<T>[K] extends (...args: never) => unknown
        ? K
        : never
  ]: never;
} &
  string;

type PropertyKeys<T> = Exclude<keyof Named<T> & string, MethodKeys<T>>;

type WritableKeys<T, K extends string> = K extends keyof T
  ? Identical<Pick<T, K>, Readonly<Pick<T, K>>> extends true
    ? never
    : K
  : never;

type Identical<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
