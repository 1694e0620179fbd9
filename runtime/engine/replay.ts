import type { CallFailure } from '../failures/failure';
import type { Finding, ReportFilter } from '../failures/finding';
import { render } from '../failures/render';
import { unmetFinding } from './findings';
import type { LoggedCall } from './log';
import { advanceOrders, blockingPosition } from './order';
import type { PastEntry } from './past-entry';
import { isAvailable } from './select';
import { callView, entryView, historyView, orderView } from './views';

/** What is wrong with expectations of `already`. Each is judged by itself, or with its order. */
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

/** Gives `entries` their calls as they came. Returns the first call that they would have failed. */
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
    const ban = matching.find((entry) => entry.forbids);
    const available = ban ? [] : matching.filter(isAvailable);
    const [taker] = available.sort((a, b) => b.priority - a.priority);
    if (taker === undefined) {
      const waiting = matching.find(({ calls, max }) => calls < max);
      return refusalOf(call, ban ?? waiting ?? matching.at(-1)!);
    }
    taker.calls += 1;
    advanceOrders(taker);
  }
  return undefined;
}

function refusalOf({ operation, args, ledger }: LoggedCall, entry: PastEntry): Finding {
  const { mock, scope } = entry.ledger;
  const position = entry.calls < entry.max ? blockingPosition(entry) : undefined;
  const failure: CallFailure = position
    ? { kind: 'out-of-order', entry: entryView(entry), ...orderView(position) }
    : {
        kind: entry.forbids ? 'forbidden-call' : 'too-many-calls',
        entry: { ...entryView(entry), calls: entry.matched.length },
        number: entry.calls + 1,
        history: historyView(mock.ledgersSeenFrom(scope)),
      };
  const message = render({ ...failure, call: callView(operation, args, ledger.mock.name) });
  return {
    kind: failure.kind,
    reportables: [entry],
    site: entry.site,
    explain: () => ({ message }),
  };
}
