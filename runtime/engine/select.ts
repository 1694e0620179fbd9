import type { Scope } from '../lifetime/scope';
import type { Entry } from './entry';
import { matchEntry } from './match-entry';
import type { OperationEntries } from './mock-state';
import { blockingPosition } from './order';
import { refusalAmong, type Refusal } from './refusal';

/**
 * The selection rule: the entry that takes a call, the expectation that fails it, or nothing.
 * `scope` is the caller's, and is left out when all entries apply. Fills the selected entry's
 * captures.
 */
export function select(
  table: OperationEntries,
  args: readonly unknown[],
  scope: Scope | undefined,
): Entry | Refusal | undefined {
  return (
    selectExpectation(table.expectation.candidates(args), args, scope) ??
    selectAllowance(table.allowance.candidates(args), args, scope)
  );
}

function selectExpectation(
  entries: readonly Entry[],
  args: readonly unknown[],
  scope: Scope | undefined,
): Entry | Refusal | undefined {
  let best: Entry | undefined;
  let commit: (() => void) | undefined;
  let anyUnavailable = false;

  for (const entry of entries) {
    if (!applies(entry, scope)) continue;
    if (entry.forbids) {
      if (matchEntry(entry, args).ok) return { refusal: 'forbidden-call', entry };
    } else if (best === undefined || entry.priority > best.priority) {
      if (!isAvailable(entry)) {
        anyUnavailable = true;
        continue;
      }
      const match = matchEntry(entry, args);
      if (match.ok) {
        best = entry;
        commit = match.commit;
      }
    }
  }

  if (best === undefined) return anyUnavailable ? findRefusal(entries, args, scope) : undefined;
  commit?.();
  return best;
}

function findRefusal(
  entries: readonly Entry[],
  args: readonly unknown[],
  scope: Scope | undefined,
): Refusal | undefined {
  const matching = entries.filter(
    (entry) => applies(entry, scope) && !isAvailable(entry) && matchEntry(entry, args).ok,
  );
  return refusalAmong(matching);
}

function selectAllowance(
  entries: readonly Entry[],
  args: readonly unknown[],
  scope: Scope | undefined,
): Entry | undefined {
  let best: Entry | undefined;
  let commit: (() => void) | undefined;

  for (let index = entries.length - 1; index >= 0; index--) {
    const entry = entries[index]!;
    if (best !== undefined && entry.priority <= best.priority) continue;
    if (!applies(entry, scope) || !isAvailable(entry)) continue;
    const match = matchEntry(entry, args);
    if (match.ok) {
      best = entry;
      commit = match.commit;
    }
  }

  commit?.();
  return best;
}

function applies(entry: Entry, scope: Scope | undefined): boolean {
  return scope === undefined || entry.ledger.appliesTo(scope);
}

export function isAvailable(entry: Entry): boolean {
  return entry.calls < entry.max && blockingPosition(entry) === undefined;
}
