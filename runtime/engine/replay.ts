import type { Finding, ReportFilter } from '../failures/finding';
import { render } from '../failures/render';
import { unmetFinding } from './findings';
import type { LoggedCall } from './log';
import { advanceOrders } from './order';
import type { PastEntry } from './past-entry';
import { refusalAmong, refusalFailure, type Refusal } from './refusal';
import { isAvailable } from './select';
import { callView, entryView } from './views';

/** The findings for expectations of `already`. Those that share an order are checked together. */
export function pastFindings(entries: readonly PastEntry[], filter?: ReportFilter): Finding[] {
  return entries
    .filter((entry) => !entry.removed && (filter?.(entry) ?? true))
    .flatMap((entry) => {
      const group = orderedWith(entry);
      const refusal = replay(group);
      if (refusal) return refusal.reportables[0] === entry ? refusal : [];
      return entry.isMet ? [] : unmetFinding(entry, entry);
    });
}

/** `entry` and all that shares an order with it, oldest first. */
function orderedWith(entry: PastEntry): PastEntry[] {
  const group = new Set([entry]);
  for (const { positions = [] } of group) {
    for (const other of positions.flatMap(({ order }) => order.steps.flat())) {
      if (!other.removed) group.add(other as PastEntry);
    }
  }
  return [...group].sort((a, b) => a.sequence - b.sequence);
}

/** Replays the logged calls against `entries`, and returns a finding for the first that fails. */
function replay(entries: readonly PastEntry[]): Finding | undefined {
  const byTime = new Map<number, { call: LoggedCall; matching: PastEntry[] }>();
  for (const entry of entries) {
    entry.calls = 0;
    for (const { order } of entry.positions ?? []) order.current = 0;
    for (const call of entry.matched) {
      if (!byTime.has(call.time)) byTime.set(call.time, { call, matching: [] });
      byTime.get(call.time)!.matching.push(entry);
    }
  }

  for (const { call, matching } of [...byTime.values()].sort((a, b) => a.call.time - b.call.time)) {
    const never = matching.find((entry) => entry.forbids);
    if (never) return refusalFinding(call, { refusal: 'forbidden-call', entry: never });
    const [selected] = matching.filter(isAvailable).sort((a, b) => b.priority - a.priority);
    if (selected === undefined) return refusalFinding(call, refusalAmong(matching)!);
    selected.calls += 1;
    advanceOrders(selected);
  }
  return undefined;
}

function refusalFinding({ operation, args, ledger }: LoggedCall, refusal: Refusal): Finding {
  const entry = refusal.entry as PastEntry;
  // The replay stopped at this call, but a wrong count should show all the calls that match.
  const calls = refusal.refusal === 'out-of-order' ? entry.calls : entry.matched.length;
  const view = { ...entryView(entry), calls };
  const failure = refusalFailure(refusal, view, entry.calls + 1, entry.ledger.scope);
  const message = render({ ...failure, call: callView(operation, args, ledger.mock.name) });
  return {
    kind: failure.kind,
    reportables: [entry],
    site: entry.site,
    explain: () => ({ message }),
  };
}
