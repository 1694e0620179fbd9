import type { Entry } from './entry';
import type { FailedCall, Ledger } from './ledger';
import type { Operation } from './operation';

/** What became of a call. An operation stands for itself when a fallback took the call. */
export type Outcome = Entry | FailedCall | Operation;

/** Each call's outcome, arguments and time in turn: an object a call would take far more memory. */
export type Log = (Outcome | readonly unknown[] | number)[];

export const SLOTS_PER_CALL = 3;

export interface LoggedCall {
  readonly operation: Operation;
  readonly outcome: Outcome;
  readonly args: readonly unknown[];
  readonly ledger: Ledger;
  readonly position: number;
  /** Counts up across all mocks. */
  readonly time: number;
}

/** The logged calls of `ledger`, oldest first. */
export function* callsIn(ledger: Ledger): Generator<LoggedCall> {
  for (let position = 0; position < ledger.log.length; position += SLOTS_PER_CALL) {
    yield callAt(ledger, position);
  }
}

/** The last `limit` calls that pass `test`, oldest first. */
export function latestCalls(
  ledgers: readonly Ledger[],
  limit: number,
  test: (operation: Operation, outcome: Outcome) => boolean,
): LoggedCall[] {
  const found: LoggedCall[] = [];
  for (const ledger of ledgers.toReversed()) {
    for (
      let position = ledger.log.length - SLOTS_PER_CALL;
      position >= 0;
      position -= SLOTS_PER_CALL
    ) {
      if (found.length >= limit) break;
      const outcome = ledger.log[position] as Outcome;
      if (test(operationOf(outcome), outcome)) found.push(callAt(ledger, position));
    }
  }
  return found.reverse();
}

function callAt(ledger: Ledger, position: number): LoggedCall {
  const outcome = ledger.log[position] as Outcome;
  const args = ledger.log[position + 1] as readonly unknown[];
  const time = ledger.log[position + 2] as number;
  return { operation: operationOf(outcome), outcome, args, ledger, position, time };
}

function operationOf(outcome: Outcome): Operation {
  return 'operation' in outcome ? outcome.operation : outcome;
}
