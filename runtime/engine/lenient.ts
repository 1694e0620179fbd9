import type { Scope } from '../lifetime/scope';
import type { MockCall } from './call';
import { emptyResult } from './empty-value';
import type { MockState } from './mock-state';

/** What a lenient mock gives a call that nothing takes. Its properties keep what is written. */
export function lenientResult(call: MockCall): { value: unknown } | undefined {
  const { ledger, scope, operation, args } = call;
  const { access, key } = operation;
  if (access === 'set') {
    (ledger.writes ??= new Map()).set(key, { operation, value: args[0] });
    ledger.mock.refresh(operation);
  }
  return (access === 'get' && writtenTo(ledger.mock, key, scope)) || emptyResult(call);
}

/** What `scope`, or else the nearest suite around it, has written to a lenient mock's property. */
export function writtenTo(
  mock: MockState,
  key: PropertyKey,
  scope: Scope,
): { value: unknown } | undefined {
  const writers = mock.ledgersSeenFrom(scope).filter(({ writes }) => writes?.has(key));
  const innermost = writers.find((each) =>
    writers.every((other) => each.scope.isWithin(other.scope)),
  );
  return (innermost ?? writers.at(-1))?.writes!.get(key);
}
