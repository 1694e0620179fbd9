// Tells a failed call's error that an assertion received from one that the code under test swallowed.
import { framesOf, type Site } from './location';
import { defineHidden, type MockError } from './mock-error';

const ASSERTED = Symbol.for('traitmock.asserted');
const ASSERTION_LIBRARY =
  /node_modules[\\/](expect|chai|@vitest[\\/]expect)[\\/]|node:(internal\/)?assert/;

/**
 * Marks `error` when an assertion such as `toThrow` receives it, detected by its read of `name`.
 */
export function watchForAssertion(error: MockError): void {
  function name(): string {
    const reader: Site = {};
    Error.captureStackTrace(reader, name);
    // A built-in such as `String` may do the reading, and has no line.
    const frame = framesOf(reader).find((each) => /:\d+\)?$/.test(each)) ?? '';
    if (ASSERTION_LIBRARY.test(frame)) defineHidden(error, ASSERTED, true);
    return 'MockError';
  }
  const set = (value: unknown): void => defineHidden(error, 'name', value);
  Object.defineProperty(error, 'name', { get: name, set, configurable: true });
}

export function wasAsserted(error: MockError): boolean {
  return ASSERTED in error;
}
