import type { Boundary } from '../failures/location';
import { isClaimedBy } from '../lifetime/ownership';
import { inspection } from '../matching/inspection';
import type { MockCall } from './call';
import { forbiddingEntriesOfEnded } from './ended-scopes';
import type { Entry } from './entry';
import { failLenient, failUndecided, failUnmatched, failRefused } from './fail-call';
import { findFallback } from './fallback';
import { differenceOf, forbidsAnyArguments, UndecidedError } from './match-entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import { advanceOrders } from './order';
import type { Refusal } from './refusal';
import { respond } from './respond';
import { select } from './select';

/** Builds the record of a call, with the test or suite that owns it. */
export function startCall(
  mock: MockState,
  operation: Operation,
  given: readonly unknown[],
  receiver: unknown,
  boundary: Boundary,
): MockCall {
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
  // A getter that runs during a comparison may call a mock. That must not count as a call.
  if (inspection.active) throw new Error('A mock cannot be called while a value is compared.');
  const sole = mock.soleLedger;
  let call = startCall(mock, operation, given, receiver, boundary);
  const { scope, args } = call;
  if (scope.ended && wasForbidden(call)) throw failUnmatched(call);

  const table = mock.tables[operation.id];
  let selected: Entry | Refusal | undefined;
  try {
    selected = table && select(table, args, sole === undefined ? scope : undefined);
  } catch (error) {
    throw error instanceof UndecidedError ? failUndecided(call, error) : error;
  }
  if (selected === undefined) return handleUnmatched(call);
  if (scope.kind === 'suite')
    call = attributeToOwner(call, 'refusal' in selected ? selected.entry : selected);
  if ('refusal' in selected) throw failRefused(call, selected);

  // Counted first, so that an answer may call the mock again.
  selected.calls += 1;
  selected.reported = false;
  advanceOrders(selected);
  call.ledger.logCall(operation, selected, args);
  mock.notify();
  return respond(selected, call);
}

/** Whether a call made after its test or suite ended matches a `never()` that was set there. */
function wasForbidden(call: MockCall): boolean {
  return forbiddingEntriesOfEnded(call).some(
    (entry) => differenceOf(entry, call.args) === undefined,
  );
}

function attributeToOwner(call: MockCall, { ledger }: Entry): MockCall {
  return isClaimedBy(call.scope, ledger.scope) ? { ...call, ledger, scope: ledger.scope } : call;
}

function handleUnmatched(call: MockCall): unknown {
  const { ledger, operation, args } = call;
  const { mock } = ledger;
  const fallback = mock.isStrict ? undefined : findFallback(mock, operation);
  if (fallback === undefined && mock.options.lenient !== true) throw failUnmatched(call);
  if (args.length > 0) checkBareNever(call);

  const empty = fallback ? undefined : mock.lenientResult(call);
  if (fallback === undefined && empty === undefined) throw failLenient(call);
  ledger.logCall(operation, operation, args);
  return fallback ? fallback(call.receiver, call.given) : empty?.value;
}

/** Fails a call that is about to be let through, if `expect_m().never()` has been set. */
function checkBareNever(call: MockCall): void {
  const { ledger, scope, operation, args } = call;
  const set = ledger.mock.tables[operation.id]?.expectation.candidates([]) ?? [];
  const forbids = (entry: Entry): boolean => forbidsAnyArguments(entry, args);
  let entry: Entry | undefined;
  try {
    if (scope.ended && forbiddingEntriesOfEnded(call).some(forbids)) throw failUnmatched(call);
    entry = set.find((each) => each.ledger.appliesTo(scope) && forbids(each));
  } catch (error) {
    throw error instanceof UndecidedError ? failUndecided(call, error) : error;
  }
  if (entry) throw failRefused(attributeToOwner(call, entry), { refusal: 'forbidden-call', entry });
}
