import { watchForAssertion } from '../failures/asserted-errors';
import type { CallFailure } from '../failures/failure';
import {
  attachSideBySide,
  attachReportables,
  createError,
  reportablesOf,
  type Reportable,
} from '../failures/finding';
import { defineHidden, type MockError } from '../failures/mock-error';
import { render } from '../failures/render';
import { registry } from '../lifetime/registry';
import type { MockCall } from './call';
import { closestEntry } from './closest';
import type { Entry } from './entry';
import type { FailedCall } from './ledger';
import { differenceOf, type UndecidedError } from './match-entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import { blockingPosition } from './order';
import { refusalFailure, type Refusal } from './refusal';
import { callView, entryView, historyView, scopeView } from './views';

/** How many calls each entry has refused for its count, so that failures can number them. */
const refusedCalls = new WeakMap<Entry, number>();

// Each function here records a call's failure and returns the error to throw.

export function failUnmatched(call: MockCall): MockError {
  const { scope, operation, args } = call;
  if (scope.ended) return failAndLog(call, { kind: 'late-call', owner: scopeView(scope) }, []);

  const entry = closestEntry(call);
  const error = failAndLog(call, unexpected(call, entry), entry ? [entry] : []);
  attachSideBySide(error, entry && operation.sideBySide(entry.args, args));
  return error;
}

/** What `failUnmatched` would say, without failing anything. */
export function explainUnmatched(call: MockCall): string {
  return explain(call, unexpected(call, closestEntry(call)));
}

export function failRefused(call: MockCall, refusal: Refusal): MockError {
  const { entry } = refusal;
  const refused = (refusedCalls.get(entry) ?? 0) + 1;
  const failure = refusalFailure(refusal, entryView(entry), entry.calls + refused, call.scope);
  if (failure.kind === 'out-of-order') {
    return failAndLog(call, failure, blockingPosition(entry)!.order.steps.flat());
  }
  refusedCalls.set(entry, refused);
  return failAndLog(call, failure, []);
}

export function failUndecided(
  call: MockCall,
  { entry, message, cause }: UndecidedError,
): MockError {
  const failure: CallFailure = { kind: 'matcher-error', entry: entryView(entry), problem: message };
  const error = failAndLog(call, failure, [entry]);
  defineHidden(error, 'cause', cause);
  return error;
}

export function failLenient(call: MockCall): MockError {
  return failAndLog(call, { kind: 'no-default', entry: undefined }, []);
}

export function failResponse(
  kind: 'no-response' | 'no-default' | 'no-fallback' | 'out-of-answers',
  call: MockCall,
  entry: Entry,
): MockError {
  return record(call, { kind, entry: entryView(entry) }, []).error;
}

/** Records an answer's error, so that the test fails even if the caller catches it. */
export function failAnswer(
  call: MockCall,
  entry: Entry,
  problem: string,
  cause: unknown,
): MockError {
  const { error } = record(call, { kind: 'answer-error', entry: entryView(entry), problem }, []);
  defineHidden(error, 'cause', cause);
  return error;
}

export function failTooLarge(call: MockCall, limit: number): MockError {
  return record(call, { kind: 'body-too-large', limit }, []).error;
}

/** Records a usage or verification error that an answer throws into the code under test. */
export function recordErrorOfAnswer(call: MockCall, error: MockError): void {
  storeFailure(call, error, reportablesOf(error));
}

/** Records a failure from outside `dispatch`, such as a value that cannot cross threads. */
export function recordFailure(mock: MockState, operation: Operation, error: MockError): void {
  storeFailure({ ledger: mock.ledgerOf(mock.callingScope().nearestOpen()), operation }, error, []);
}

function failAndLog(call: MockCall, failure: CallFailure, shown: readonly Entry[]): MockError {
  const failed = record(call, failure, shown);
  call.ledger.logCall(call.operation, failed, call.args);
  return failed.error;
}

function record(call: MockCall, failure: CallFailure, shown: readonly Entry[]): FailedCall {
  const { ledger } = call;
  const error = createError(failure.kind, explain(call, failure));
  Error.captureStackTrace(error, call.boundary);
  watchForAssertion(error);
  // Only this scope's entries count as reported. Another scope's must still fail that scope.
  const own = shown.filter((entry) => entry.ledger.scope === ledger.scope);
  return storeFailure(call, error, own);
}

function storeFailure(
  { ledger, operation }: Pick<MockCall, 'ledger' | 'operation'>,
  error: MockError,
  shown: readonly Reportable[],
): FailedCall {
  const reportables: Reportable[] = [...shown];
  const inAfterHook = registry.runner?.isInAfterHook?.(ledger.scope) ?? false;
  const moment = { number: ++registry.clock, inAfterHook };
  const failed: FailedCall = { operation, error, moment, reportables, reported: false };
  reportables.push(failed);
  attachReportables(error, reportables);
  ledger.failures.push(failed);
  ledger.registerInScope();
  ledger.mock.notify();
  return failed;
}

function explain({ ledger, operation, args }: MockCall, failure: CallFailure): string {
  return render({ ...failure, call: callView(operation, args, ledger.mock.name) });
}

function unexpected({ ledger, scope, operation, args }: MockCall, closest?: Entry): CallFailure {
  const { mock } = ledger;
  return {
    kind: 'unexpected-call',
    closest: closest && { entry: entryView(closest), difference: whyNotTaken(closest, args) },
    target: operation.isRemote ? 'server' : 'member',
    isData: operation.access === 'get' || operation.access === 'set',
    builders: buildersOf(operation),
    madeIn: mock.owner.ended ? scopeView(mock.owner) : undefined,
    history: historyView(mock.ledgersSeenFrom(scope)),
  };
}

function whyNotTaken(entry: Entry, args: readonly unknown[]): string {
  return (
    differenceOf(entry, args) ??
    (entry.calls >= entry.max ? 'it matches, but has retired' : 'it matches, but is out of turn')
  );
}

function buildersOf({ stem, access }: Operation): string[] {
  if (stem === undefined) return ['expectMember(mock, key, …)', 'allowMember(mock, key, …)'];
  const args = access === 'get' ? '()' : '(…)';
  return [`expect_${stem}${args}`, `allow_${stem}${args}`];
}
