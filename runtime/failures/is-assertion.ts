import { locationOf, type Site } from './location';

/** Whether `error` is a failed assertion of the test. `files` are sites in the test's own code. */
export function isAssertion(error: unknown, files: readonly (Site | undefined)[]): error is Error {
  if (typeof error !== 'object' || error === null) return false;
  const { name, code, matcherResult } = error as Record<string, unknown>;
  if (matcherResult !== undefined) return true;
  if (name !== 'AssertionError') return false;
  // The code under test may use node:assert too, in a callback that the answer runs.
  return code !== 'ERR_ASSERTION' || files.some((site) => site && fileOf(site) === fileOf(error));
}

function fileOf(site: Site): string | undefined {
  return locationOf(site)?.replace(/:\d+$/, '');
}
