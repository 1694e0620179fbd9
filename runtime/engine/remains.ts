import type { Scope } from '../lifetime/scope';
import type { Call } from './call';
import type { Entry } from './entry';
import type { Ledger } from './ledger';
import { differenceOf } from './match-entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';

/** The little that a mock keeps of the tests and suites that have ended. */
export interface Remains {
  /** Their `never()`s, for the background work that they leave behind. */
  readonly bans: WeakMap<Scope, Entry[]>;
  /** The last test whose logged calls of an operation were dropped. */
  readonly lastCallers: Map<Operation, Scope>;
}

export function keepRemains(ledger: Ledger): void {
  const { mock, scope, entries } = ledger;
  const bans = entries.filter((entry) => entry.forbids);
  if (bans.length > 0) remainsOf(mock).bans.set(scope, bans);
  if (scope.kind !== 'test' || scope === mock.owner) return;
  for (const { operation } of ledger.calls()) remainsOf(mock).lastCallers.set(operation, scope);
}

/** Whether a call that comes too late is one that its own test or suite had forbidden. */
export function wasForbidden({ ledger, scope, operation, args }: Call): boolean {
  const forbids = (ban: Entry): boolean =>
    ban.operation === operation && differenceOf(ban, args) === undefined;
  for (let each: Scope | undefined = scope; each?.ended; each = each.parent) {
    if (ledger.mock.remains?.bans.get(each)?.some(forbids)) return true;
  }
  return false;
}

/** Whether tests within `suite` may have made such calls, which have left the log with them. */
export function hasDroppedCalls(mock: MockState, operation: Operation, suite: Scope): boolean {
  const caller = mock.owner.kind === 'test' ? mock.owner : mock.remains?.lastCallers.get(operation);
  return suite.kind === 'suite' && caller !== undefined && caller.ended && caller.isWithin(suite);
}

function remainsOf(mock: MockState): Remains {
  return (mock.remains ??= { bans: new WeakMap(), lastCallers: new Map() });
}
