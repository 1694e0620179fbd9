import type { Boundary } from '../failures/location';
import type { Call } from './call';
import type { Entry } from './entry';
import { failLenient, failUndecided, failUnmatched, refuse } from './fail-call';
import { findFallback } from './fallback';
import { Undecided } from './match-entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import { advance } from './order';
import { wasForbidden } from './remains';
import { respond } from './respond';
import { select, type Refusal } from './select';

/** Works out on whose behalf a call comes. */
export function startCall(
  mock: MockState,
  operation: Operation,
  given: readonly unknown[],
  receiver: unknown,
  boundary: Boundary,
): Call {
  const sole = mock.soleLedger;
  const scope = sole === undefined ? mock.callingScope() : sole.scope;
  const ledger = sole ?? mock.ledgerOf(scope.nearestOpen());
  const args = given.length > operation.arity ? given.slice(0, operation.arity) : given;
  return { ledger, scope, operation, args, given, receiver, boundary };
}

/** Runs one call through the engine: select, record, respond. */
export function dispatch(
  mock: MockState,
  operation: Operation,
  given: readonly unknown[],
  receiver: unknown,
  boundary: Boundary,
): unknown {
  const sole = mock.soleLedger;
  let call = startCall(mock, operation, given, receiver, boundary);
  const { scope, args } = call;
  if (scope.ended && wasForbidden(call)) throw failUnmatched(call);

  const table = mock.tables[operation.id];
  let selected: Entry | Refusal | undefined;
  try {
    selected = table && select(table, args, sole === undefined ? scope : undefined);
  } catch (error) {
    throw error instanceof Undecided ? failUndecided(call, error) : error;
  }
  if (selected === undefined) return takeUnmatched(call);
  if (scope.kind === 'suite') call = claim(call, 'refusal' in selected ? selected.entry : selected);
  if ('refusal' in selected) throw refuse(call, selected);

  // Counted first, so that an answer may call the mock again.
  selected.calls += 1;
  selected.reported = false;
  advance(selected);
  if (mock.records) call.ledger.log.push(selected, args);
  mock.notify();
  return respond(selected, call);
}

/** A call that no test could be blamed for belongs to the test whose entry it matches. */
function claim(call: Call, { ledger }: Entry): Call {
  return ledger.scope.isRunningTest ? { ...call, ledger, scope: ledger.scope } : call;
}

function takeUnmatched(call: Call): unknown {
  const { ledger, operation, args } = call;
  const { mock } = ledger;
  const fallback = findFallback(mock, operation);
  if (fallback === undefined && mock.options.lenient !== true) throw failUnmatched(call);

  const empty = fallback ? undefined : mock.lenientResult(call);
  if (fallback === undefined && empty === undefined) throw failLenient(call);
  if (mock.records) ledger.log.push(operation, args);
  return fallback ? fallback(call.receiver, call.given) : empty?.value;
}
