import type { Scope } from '../lifetime/scope';
import type { MockCall } from './call';
import type { Entry } from './entry';
import type { Ledger } from './ledger';
import type { MockState } from './mock-state';
import type { Operation } from './operation';

/** What a mock remembers of the tests and suites that have ended. */
export interface EndedScopes {
  /** Their `never()` entries, which still apply to background work that they started. */
  readonly forbidding: WeakMap<Scope, Entry[]>;
  /** The last test whose logged calls of an operation were dropped. */
  readonly lastCallers: Map<Operation, Scope>;
}

export function rememberEnded(ledger: Ledger): void {
  const { mock, scope, entries } = ledger;
  const forbidding = entries.filter((entry) => entry.forbids);
  if (forbidding.length > 0) endedScopesOf(mock).forbidding.set(scope, forbidding);
  if (scope.kind !== 'test' || scope === mock.owner) return;
  for (const operation of ledger.log.operations())
    endedScopesOf(mock).lastCallers.set(operation, scope);
}

/** The `never()` entries for a late call, from the ended test or suites that own it. */
export function forbiddingEntriesOfEnded({ ledger, scope, operation }: MockCall): Entry[] {
  const forbidding: Entry[] = [];
  for (let each: Scope | undefined = scope; each?.ended; each = each.parent) {
    forbidding.push(...(ledger.mock.endedScopes?.forbidding.get(each) ?? []));
  }
  return forbidding.filter((entry) => entry.operation === operation);
}

/** Whether a test within `suite` may have made such calls, which were dropped when it ended. */
export function hasDroppedCalls(mock: MockState, operation: Operation, suite: Scope): boolean {
  const caller =
    mock.owner.kind === 'test' ? mock.owner : mock.endedScopes?.lastCallers.get(operation);
  return suite.kind === 'suite' && caller !== undefined && caller.ended && caller.isWithin(suite);
}

function endedScopesOf(mock: MockState): EndedScopes {
  return (mock.endedScopes ??= { forbidding: new WeakMap(), lastCallers: new Map() });
}
