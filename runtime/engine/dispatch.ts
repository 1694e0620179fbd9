import type { Boundary } from '../failures/location';
import type { Call } from './call';
import { emptyResult } from './empty-value';
import type { Entry } from './entry';
import { failLenient, failUndecided, failUnmatched, refuse } from './fail-call';
import { findFallback } from './fallback';
import { Undecided } from './match-entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import { advance } from './order';
import { respond } from './respond';
import { select, type Refusal } from './select';

/** Runs one call through the engine: select, record, respond. */
export function dispatch(
  mock: MockState,
  operation: Operation,
  given: readonly unknown[],
  receiver: unknown,
  boundary: Boundary,
): unknown {
  const sole = mock.soleLedger;
  const scope = sole === undefined ? mock.callingScope() : sole.scope;
  const ledger = sole ?? mock.ledgerOf(scope.nearestOpen());
  const args = given.length > operation.arity ? given.slice(0, operation.arity) : given;
  const call: Call = { ledger, scope, operation, args, given, receiver, boundary };

  const table = mock.tables[operation.id];
  let selected: Entry | Refusal | undefined;
  try {
    selected = table && select(table, args, sole === undefined ? scope : undefined);
  } catch (error) {
    throw error instanceof Undecided ? failUndecided(call, error) : error;
  }
  if (selected === undefined) return takeUnmatched(call);
  if ('refusal' in selected) throw refuse(call, selected);

  // Counted first, so that an answer may call the mock again.
  selected.calls += 1;
  selected.reported = false;
  advance(selected);
  if (mock.records) ledger.log.push(selected, args);
  mock.notify();
  return respond(selected, call);
}

function takeUnmatched(call: Call): unknown {
  const { ledger, operation, args } = call;
  const { mock } = ledger;
  const fallback = findFallback(mock, operation);
  if (fallback === undefined && mock.options.lenient !== true) throw failUnmatched(call);

  const empty = fallback ? undefined : emptyResult(call);
  if (fallback === undefined && empty === undefined) throw failLenient(call);
  if (mock.records) ledger.log.push(operation, args);
  return fallback ? fallback(call.receiver, call.given) : empty?.value;
}
