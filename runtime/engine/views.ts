import type { EntryView, History, OrderStep } from '../failures/failure';
import { locationOf } from '../failures/location';
import type { Scope } from '../lifetime/scope';
import type { Entry } from './entry';
import type { Ledger } from './ledger';
import { latestCalls, type Outcome } from './log';
import type { Operation } from './operation';
import type { OrderPosition } from './order';

const CALLS_SHOWN = 8;
const STEPS_SHOWN = 10;
const PHASE_ENTRIES_SHOWN = 5;

export function callView(operation: Operation, args: readonly unknown[], mock?: string): string {
  return operation.describe(args, mock);
}

export function entryView(entry: Entry): EntryView {
  const { role, operation, args, name, min, max, calls } = entry;
  return {
    role,
    pattern: callView(operation, args),
    qualifiedPattern: callView(operation, args, entry.ledger.mock.name),
    name,
    location: locationOf(entry.site),
    min,
    max,
    calls,
  };
}

/**
 * The latest calls, for a failure to list. Property reads are listed only if there is room left.
 */
export function historyView(ledgers: readonly Ledger[]): History {
  const isRead = (operation: Operation, outcome: Outcome): boolean =>
    operation.access === 'get' && !('error' in outcome);
  const others = latestCalls(ledgers, CALLS_SHOWN, (...call) => !isRead(...call));
  const reads = latestCalls(ledgers, CALLS_SHOWN - others.length, isRead);
  return [...others, ...reads]
    .map(({ operation, args, ledger, position }) => {
      const earlier = ledgers.slice(0, ledgers.indexOf(ledger));
      const before = earlier.reduce((sum, each) => sum + each.log.length, 0);
      return { number: before + position + 1, text: callView(operation, args) };
    })
    .sort((a, b) => a.number - b.number);
}

/** The steps to show for a call that came out of order: those near the step that is due. */
export function orderView({ order, step: called }: OrderPosition): {
  steps: OrderStep[];
  firstStep: number;
} {
  const due = order.firstUnmetStep(order.steps.length);
  const isShort = order.steps.length <= STEPS_SHOWN;
  const firstStep = isShort ? 0 : Math.max(0, Math.min(due, called) - 2);
  const steps = order.steps.slice(firstStep, firstStep + STEPS_SHOWN).map((entries, offset) => {
    const step = firstStep + offset;
    const unmetFirst = entries.toSorted((a, b) => Number(a.isMet) - Number(b.isMet));
    const shown = entries.length > PHASE_ENTRIES_SHOWN ? unmetFirst : entries;
    return {
      state: step < due ? 'done' : step === due ? 'due' : 'waiting',
      entries: shown.slice(0, PHASE_ENTRIES_SHOWN).map(entryView),
      called: step === called,
    } satisfies OrderStep;
  });
  return { steps, firstStep };
}

export function scopeView({ kind, name }: Scope): string {
  return name === '' ? `its ${kind}` : `the ${kind} "${name}"`;
}
