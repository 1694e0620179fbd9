/**
 * Options of a mock's constructor. For an abstract class, `A` is the parameter list of its
 * constructor and `Protected` holds its protected properties.
 */
export interface MockOptions<T, A extends readonly unknown[] = [], Protected = unknown> {
  /** What failures call this mock, in place of its class name. */
  name?: string;
  /** Values of data properties, which are then read and written freely. */
  props?: Partial<T> & Protected;
  /** A whole or partial real object that takes the calls nothing matches. */
  fallback?: T | Partial<T> | Base<T>;
  /** Calls that nothing matches get the empty value of their type. */
  lenient?: boolean;
  /** All expectations must be met in the order they were set. */
  ordered?: boolean;
  /** `false` keeps no log of calls. */
  record?: boolean;
  /** Expected values are copied when set, and logged arguments when called. */
  copy?: boolean;
  /** Arguments for the constructor of an abstract class. */
  args?: A;
}

/** Part of a `T` whose chained methods return that part, as those of a base class do. */
type Base<T> = {
  [K in keyof T]?:
    T[K] | (NonNullable<T[K]> extends (...args: infer A) => T ? (...args: A) => Base<T> : never);
};

/** Options of a function mock's `install`, and of `spy`. */
export interface InstallOptions extends Pick<
  MockOptions<unknown>,
  'name' | 'ordered' | 'record' | 'copy'
> {
  /** A call that nothing matches fails, and does not run the real function. */
  strict?: boolean;
  /** Every running test sees the installation, not only the one that made it. */
  shared?: boolean;
}
