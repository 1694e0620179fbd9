// Why matching expectations fail a call. Live calls and the replay of `already` share this rule.
import type { CallFailure, EntryView } from '../failures/failure';
import type { Scope } from '../lifetime/scope';
import type { Entry } from './entry';
import { blockingPosition } from './order';
import { historyView, orderView } from './views';

/** An expectation that matches a call and thereby fails it. */
export interface Refusal {
  readonly refusal: 'forbidden-call' | 'too-many-calls' | 'out-of-order';
  readonly entry: Entry;
}

/**
 * Which of the matching expectations to report, when none can take the call. One that waits for
 * its turn explains more than one that is used up.
 */
export function refusalAmong(unavailable: readonly Entry[]): Refusal | undefined {
  const waiting = unavailable.find((entry) => entry.calls < entry.max);
  if (waiting) return { refusal: 'out-of-order', entry: waiting };
  const usedUp = unavailable.at(-1);
  return usedUp && { refusal: 'too-many-calls', entry: usedUp };
}

/** `number` is the call's place among those for the entry, and `scope` chooses the calls to list. */
export function refusalFailure(
  { refusal: kind, entry }: Refusal,
  view: EntryView,
  number: number,
  scope: Scope,
): CallFailure {
  if (kind === 'out-of-order') return { kind, entry: view, ...orderView(blockingPosition(entry)!) };
  const history = historyView(entry.ledger.mock.ledgersSeenFrom(scope));
  return { kind, entry: view, number, history };
}
