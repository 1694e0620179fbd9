import { locationOf, framesOf, type Site } from './location';
import { defineHidden, type MockError } from './mock-error';

const ASSERTED = Symbol.for('traitmock.asserted');
const ASSERTION_LIBRARY =
  /node_modules[\\/](expect|chai|@vitest[\\/]expect)[\\/]|node:(internal\/)?assert/;

/** Whether `error` is a failed assertion of the test, whose code stands in one of the `files`. */
export function isAssertion(error: unknown, files: readonly (Site | undefined)[]): error is Error {
  if (typeof error !== 'object' || error === null) return false;
  const { name, code, matcherResult } = error as Record<string, unknown>;
  if (matcherResult !== undefined) return true;
  if (name !== 'AssertionError') return false;
  // The code under test may use node:assert too, in a callback that the answer runs.
  return code !== 'ERR_ASSERTION' || files.some((site) => site && fileOf(site) === fileOf(error));
}

/** Notes when `toThrow` or its like receives `error`, which shows by its reading the name. */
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

function fileOf(site: Site): string | undefined {
  return locationOf(site)?.replace(/:\d+$/, '');
}
