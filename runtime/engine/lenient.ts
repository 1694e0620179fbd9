import type { Call } from './call';
import { emptyResult } from './empty-value';

/** What a lenient mock gives a call that nothing takes. Its properties keep what is written. */
export function lenientResult(call: Call): { value: unknown } | undefined {
  const { ledger, scope, operation, args } = call;
  const { mock } = ledger;
  const { access, key } = operation;
  if (access === 'set') {
    (ledger.writes ??= new Map()).set(key, { operation, value: args[0] });
    mock.refresh(operation);
  } else if (access === 'get') {
    const writers = mock.ledgersSeenFrom(scope).filter(({ writes }) => writes?.has(key));
    const innermost = writers.find((each) =>
      writers.every((other) => each.scope.isWithin(other.scope)),
    );
    const written = (innermost ?? writers.at(-1))?.writes!.get(key);
    if (written) return written;
  }
  return emptyResult(call);
}
