import { distance } from '../matching/arguments';
import type { MockCall } from './call';
import type { Entry } from './entry';

/** The entry that an unmatched call was most likely meant for. */
export function closestEntry({ ledger, scope, operation, args }: MockCall): Entry | undefined {
  const table = ledger.mock.tables[operation.id];
  if (table === undefined) return undefined;

  let closest: Entry | undefined;
  let least = Infinity;
  for (const entry of [...table.expectation.all, ...table.allowance.all]) {
    if (!entry.ledger.appliesTo(scope)) continue;
    // Among equally close entries, prefer one that still needs a call.
    const score = distance(entry.args, args, operation.arity) + penaltyOf(entry);
    if (closest === undefined || score < least) [closest, least] = [entry, score];
  }
  return closest;
}

function penaltyOf(entry: Entry): number {
  if (!entry.isMet) return 0;
  return entry.calls < entry.max ? 0.001 : 0.002;
}
