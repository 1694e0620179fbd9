import { isAssertion } from '../failures/assertions';
import { subjectsOf } from '../failures/finding';
import { framesOf, setFrames } from '../failures/location';
import { MockError } from '../failures/mock-error';
import { isAsyncFunction } from '../shared';
import type { Call } from './call';
import type { Callback, Entry } from './entry';
import { failAnswer, recordPassing } from './fail-call';
import { observeRejection } from './observe-rejection';

/** One failed assertion passes through several answers, when an answer calls a mock. */
const recorded = new WeakSet<Error>();

/** Runs an `answers` function. What it throws passes through the code under test. */
export function answer(callback: Callback, entry: Entry, call: Call): unknown {
  const { ledger, scope, args } = call;
  const run = (): unknown => {
    try {
      return callback.apply(call.receiver ?? ledger.mock.self, args as unknown[]);
    } catch (error) {
      recordVerdict(error, entry, call);
      throw error;
    }
  };
  const onRejected = (error: unknown): void =>
    recordVerdict(error, entry, { ...call, ledger: ledger.mock.ledgerOf(scope.nearestOpen()) });

  // Only an async function's promise is sure to be new, so that another may stand in for it.
  if (isAsyncFunction(callback)) {
    return (run() as Promise<unknown>).catch((error: unknown) => {
      onRejected(error);
      throw error;
    });
  }
  return observeRejection(run, onRejected, scope.nearestOpen());
}

/** Records an error that is the test's own verdict, as the code under test may swallow it. */
function recordVerdict(error: unknown, entry: Entry, call: Call): void {
  if (error instanceof MockError) {
    const isRecorded = subjectsOf(error).some((each) => 'error' in each && each.error === error);
    if (!isRecorded) recordPassing(call, error);
  } else if (isAssertion(error, [entry.answerSite, entry.site]) && !recorded.has(error)) {
    recorded.add(error);
    const problem = `An assertion in the answer failed: ${error.message}`;
    setFrames(failAnswer(call, entry, problem, error), framesOf(error));
  }
}
