import type { Mock } from './mock';

type Callable = (...args: never) => unknown;
type BuiltIn = Date | RegExp | Error | PromiseLike<unknown> | ArrayBufferView | Iterable<unknown>;

/**
 * A mock whose properties are mocks too, where their types have methods or are callable.
 * @example function signUp(prisma: DeepMock<PrismaClient>) { prisma.user.allow_count().resolves(0); }
 */
export type DeepMock<T> = {
  [K in keyof T as IsNested<NonNullable<T[K]>> extends true ? K : never]-?: DeepMock<
    NonNullable<T[K]>
  >;
} & Mock<T>;

type IsNested<V> = V extends BuiltIn
  ? false
  : V extends Callable
    ? [keyof V] extends [never]
      ? false
      : true
    : V extends object
      ? true
      : false;
