import type { Boundary } from './location';

/** What went wrong. Later releases may add kinds. */
export type MockErrorKind =
  | 'unexpected-call'
  | 'forbidden-call'
  | 'too-many-calls'
  | 'out-of-order'
  | 'late-call'
  | 'no-response'
  | 'no-default'
  | 'no-fallback'
  | 'out-of-answers'
  | 'matcher-error'
  | 'answer-error'
  | 'body-too-large'
  | 'unmet-expectation'
  | 'unused-values'
  | 'not-cloneable'
  | 'timeout'
  | 'usage';

const BRAND = Symbol.for('traitmock.error');

/**
 * What a failing call, a failed verification or a misuse of the library throws.
 * @example
 * if (error instanceof MockError && error.kind === 'unexpected-call') console.log(error.actual);
 */
export class MockError extends Error {
  /** When several failures are reported together, the kind of the first. */
  readonly kind: MockErrorKind;
  /** The arguments of the call, where an expectation came close. */
  declare readonly actual?: readonly unknown[];
  /** The arguments of that expectation. */
  declare readonly expected?: readonly unknown[];

  constructor(kind: MockErrorKind, message: string) {
    super(message);
    this.kind = kind;
  }

  /** Checks a symbol, because `jest.resetModules` gives each copy of the runtime its own class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

defineHidden(MockError.prototype, 'name', 'MockError');
defineHidden(MockError.prototype, BRAND, true);

/**
 * Defines a non-enumerable property. Errors need that, because Jest's workers serialise enumerable
 * ones and fail on cycles and bigints.
 */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** A misuse of the library, pointing at the line that called `boundary`. */
export function usageError(message: string, boundary: Boundary): MockError {
  const error = new MockError('usage', message);
  Error.captureStackTrace(error, boundary);
  return error;
}
