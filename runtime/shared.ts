/** An object whose properties are read and written by computed keys. */
export type Properties = Record<PropertyKey, unknown>;

/** The longest delay that `setTimeout` takes. A longer one would fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Whether `value` can be awaited. A value that cannot be read cannot. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
  } catch {
    return false;
  }
}

// Globals are slow to read inside Jest's sandbox.
const { toStringTag } = Symbol;

export function isAsyncFunction(fn: object): boolean {
  return (fn as Record<symbol, unknown>)[toStringTag] === 'AsyncFunction';
}
