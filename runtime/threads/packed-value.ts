/**
 * A value made ready for a structured clone. What a clone would damage is replaced by a plain
 * stand-in, which `standIns` tells from the user's own objects.
 */
export interface PackedValue {
  readonly value: unknown;
  readonly standIns: ReadonlySet<object>;
}

export type StandIn =
  | { readonly type: 'mock' }
  | { readonly type: 'Buffer'; readonly bytes: Uint8Array }
  | { readonly type: 'URL' | 'URLSearchParams'; readonly text: string }
  | ErrorStandIn;

export interface ErrorStandIn {
  readonly type: 'Error';
  /** The nearest of `ERROR_CLASSES` that it extends. */
  readonly base: string;
  readonly fields: [key: string, value: unknown, enumerable: boolean][];
}

/** The classes that every thread has. */
export const ERROR_CLASSES = new Set([
  'AggregateError',
  'Error',
  'EvalError',
  'MockError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
]);

/** Defined rather than assigned, so that a key such as `__proto__` stays a field. */
export function setField(owner: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}
