import type { NearMiss } from '../failures/failure';
import { distance } from '../matching/arguments';
import type { Entry } from './entry';
import type { Ledger } from './ledger';
import { latestCalls, type LoggedCall, type Outcome } from './log';
import { differenceOf } from './match-entry';
import type { Operation } from './operation';
import { callView, entryView } from './views';

const CALLS_EXAMINED = 1000;
const MISSES_SHOWN = 3;

/** The calls that came before an expectation of `already`, and those of them that it matches. */
export interface PastCalls {
  readonly earlier: readonly LoggedCall[];
  readonly matched: readonly LoggedCall[];
}

/** The logged calls that came nearest to an unmet expectation, nearest first. */
export function nearestCalls(
  entry: Entry,
  ledgers: readonly Ledger[],
  past?: PastCalls,
): LoggedCall[] {
  const isCandidate = (operation: Operation, outcome: Outcome): boolean =>
    operation === entry.operation && outcome !== entry;
  return latestCalls(ledgers, CALLS_EXAMINED, isCandidate)
    .map((call) => ({ call, distance: distance(entry.args, call.args, entry.operation.arity) }))
    .filter(({ call, distance }) =>
      past ? !includes(past.matched, call) : distance === 0 || !wasExpected(call),
    )
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MISSES_SHOWN)
    .map(({ call }) => call);
}

export function explainMiss(entry: Entry, logged: LoggedCall, past?: PastCalls): NearMiss {
  const { operation, outcome, args, ledger, position } = logged;
  const call = callView(operation, args);
  const difference = differenceOf(entry, args);
  if (difference !== undefined) return { call, why: 'differs', difference };

  if (past) return { call, why: includes(past.earlier, logged) ? 'changed' : 'too-late' };
  const cameEarlier =
    ledger === entry.ledger
      ? position < entry.logPosition
      : entry.ledger.scope.isWithin(ledger.scope);
  if (cameEarlier) return { call, why: 'too-early' };
  if ('error' in outcome) return { call, why: 'refused' };
  if ('role' in outcome && outcome.role === 'expectation') {
    return { call, why: 'taken', by: entryView(outcome) };
  }
  return { call, why: 'changed' };
}

/** A differing call that another expectation took was meant for that one. */
function wasExpected({ outcome }: LoggedCall): boolean {
  return 'role' in outcome && outcome.role === 'expectation';
}

function includes(calls: readonly LoggedCall[], { time }: LoggedCall): boolean {
  return calls.findLast((call) => call.time === time) !== undefined;
}
