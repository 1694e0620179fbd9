import { isAssertion } from '../failures/is-assertion';
import { reportablesOf } from '../failures/finding';
import { framesOf, setFrames } from '../failures/location';
import { MockError } from '../failures/mock-error';
import { isAsyncFunction } from '../shared';
import type { MockCall } from './call';
import type { Callback, Entry } from './entry';
import { failAnswer, recordErrorOfAnswer } from './fail-call';
import { observeRejection } from './observe-rejection';

/**
 * Assertion errors already recorded. One passes through several answers if an answer calls a mock.
 */
const recorded = new WeakSet<Error>();

/** Runs an `answers` function. What it throws passes through the code under test. */
export function answer(callback: Callback, entry: Entry, call: MockCall): unknown {
  const { ledger, scope, args } = call;
  const run = (): unknown => {
    try {
      return callback.apply(call.receiver ?? ledger.mock.self, args as unknown[]);
    } catch (error) {
      recordTestFailure(error, entry, call);
      throw error;
    }
  };
  const onRejected = (error: unknown): void =>
    recordTestFailure(error, entry, { ...call, ledger: ledger.mock.ledgerOf(scope.nearestOpen()) });

  // An async function always returns a new promise, so a derived one can safely replace it.
  if (isAsyncFunction(callback)) {
    return (run() as Promise<unknown>).catch((error: unknown) => {
      onRejected(error);
      throw error;
    });
  }
  return observeRejection(run, onRejected, scope.nearestOpen());
}

/** Records a failed assertion or a mock error, because the code under test may swallow it. */
function recordTestFailure(error: unknown, entry: Entry, call: MockCall): void {
  if (error instanceof MockError) {
    const isRecorded = reportablesOf(error).some((each) => 'error' in each && each.error === error);
    if (!isRecorded) recordErrorOfAnswer(call, error);
  } else if (isAssertion(error, [entry.answerSite, entry.site]) && !recorded.has(error)) {
    recorded.add(error);
    const problem = `An assertion in the answer failed: ${error.message}`;
    setFrames(failAnswer(call, entry, problem, error), framesOf(error));
  }
}
