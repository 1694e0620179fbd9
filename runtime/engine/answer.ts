import { subjectsOf } from '../failures/finding';
import { framesOf, locationOf, setFrames, type Site } from '../failures/location';
import { MockError } from '../failures/mock-error';
import type { Call } from './call';
import type { Callback, Entry } from './entry';
import { failAnswer, recordPassing } from './fail-call';

const { toStringTag } = Symbol;
/** One failed assertion passes through several answers, when an answer calls a mock. */
const kept = new WeakSet<Error>();

/** Runs an `answers` function. What it throws passes through the code under test. */
export function answer(callback: Callback, entry: Entry, call: Call): unknown {
  let result: unknown;
  try {
    result = callback.apply(call.receiver ?? call.ledger.mock.self, call.args as unknown[]);
  } catch (error) {
    keepVerdict(error, entry, call);
    throw error;
  }
  // Only an async function's promise is sure to be new, so that another may stand in for it.
  if (typeof result !== 'object' || !isAsync(callback)) return result;
  return (result as Promise<unknown>).catch((error: unknown) => {
    const ledger = call.ledger.mock.ledgerOf(call.scope.nearestOpen());
    keepVerdict(error, entry, { ...call, ledger });
    throw error;
  });
}

function isAsync(callback: Callback): boolean {
  return (callback as Callback & Record<symbol, unknown>)[toStringTag] === 'AsyncFunction';
}

/** Records an error that is the test's own verdict, as the code under test may swallow it. */
function keepVerdict(error: unknown, entry: Entry, call: Call): void {
  if (error instanceof MockError) {
    const isRecorded = subjectsOf(error).some((each) => 'error' in each && each.error === error);
    if (!isRecorded) recordPassing(call, error);
  } else if (isAssertion(error, entry.site) && !kept.has(error)) {
    kept.add(error);
    const problem = `An assertion in the answer failed: ${error.message}`;
    setFrames(failAnswer(call, entry, problem, error), framesOf(error));
  }
}

function isAssertion(error: unknown, site: Site | undefined): error is Error {
  if (typeof error !== 'object' || error === null) return false;
  const { name, code, matcherResult } = error as Record<string, unknown>;
  if (matcherResult !== undefined) return true;
  if (name !== 'AssertionError') return false;
  // The code under test may use node:assert too, in a callback that the answer runs.
  return code !== 'ERR_ASSERTION' || (site !== undefined && fileOf(error) === fileOf(site));
}

function fileOf(site: Site): string | undefined {
  return locationOf(site)?.replace(/:\d+$/, '');
}
