import type { Entry } from './entry';
import type { FailedCall, Ledger } from './ledger';
import type { Operation } from './operation';

/** What became of a call. An operation stands for itself when a fallback took the call. */
export type Outcome = Entry | FailedCall | Operation;

/** Outcomes and arguments in turn: an object a call would double the log's memory. */
export type Log = (Outcome | readonly unknown[])[];

export interface LoggedCall {
  readonly operation: Operation;
  readonly outcome: Outcome;
  readonly args: readonly unknown[];
  readonly ledger: Ledger;
  readonly position: number;
}

/** The logged calls of `ledger`, oldest first. */
export function* callsIn(ledger: Ledger): Generator<LoggedCall> {
  for (let position = 0; position < ledger.log.length; position += 2) {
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
    for (let position = ledger.log.length - 2; position >= 0; position -= 2) {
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
  return { operation: operationOf(outcome), outcome, args, ledger, position };
}

function operationOf(outcome: Outcome): Operation {
  return 'operation' in outcome ? outcome.operation : outcome;
}
