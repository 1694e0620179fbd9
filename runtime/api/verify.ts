import { findingsOf, findingsOfScope } from '../engine/findings';
import type { Ledger } from '../engine/ledger';
import { combine, excuse, type Finding } from '../failures/finding';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { currentScope, flushQueues } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import { stateOf } from '../mock/state-of';

/**
 * Throws if any of `mocks` has an unmet expectation or has had a failing call.
 * @example verify(greeter, mailer);
 */
export function verify(...mocks: [object, ...object[]]): void {
  if (mocks.length === 0) {
    throw usageError('verify() needs a mock. To verify every mock, call verifyAll().', verify);
  }
  const ledgers =
    mocks.length === 1
      ? ledgersOf(mocks[0], verify)
      : [...new Set(mocks)].flatMap((mock) => ledgersOf(mock, verify));
  verifyLedgers(ledgers, verify);
}

/** Verifies everything that the running test and its suites have set. */
export function verifyAll(): void {
  flushQueues();
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = currentScope(); scope; scope = scope.parent) {
    scopes.push(scope);
  }
  const findings = scopes.flatMap((scope) => findingsOfScope(scope));
  report(findings, verifyAll);
  for (const ledger of scopes.flatMap((scope) => scope.ledgers)) ledger.settle();
}

/**
 * Verifies `mock`, then clears its expectations, allowances and calls for the test's next part.
 * @example checkpoint(door);
 */
export function checkpoint(mock: object): void {
  const ledgers = ledgersOf(mock, checkpoint);
  try {
    verifyLedgers(ledgers, checkpoint);
  } finally {
    for (const ledger of ledgers) ledger.clear();
  }
}

/**
 * Clears everything on `mock` without verifying it, failures too.
 * @example reset(greeter);
 */
export function reset(mock: object): void {
  for (const ledger of ledgersOf(mock, reset)) ledger.clear();
  stateOf(mock, reset).reset();
}

/**
 * `verify` for the end of a `using` block. That block may lie inside code that swallows errors, so
 * a failed call stays on record until its error has failed the test.
 */
export function verifyOnDisposal(mock: object): void {
  const ledgers = ledgersOf(mock, verify);
  const findings = findingsOf(ledgers);
  if (findings.length > 0) {
    excuse(findings.filter(({ kind }) => kind === 'unmet-expectation'));
    throw combine(findings, verifyOnDisposal);
  }
  for (const ledger of ledgers) ledger.settle();
}

/** The ledgers of `mock` that concern the code now running. */
export function ledgersOf(mock: unknown, caller: Boundary): Ledger[] {
  const state = stateOf(mock, caller);
  flushQueues();
  return state.ledgersSeenFrom(state.actingScope());
}

function verifyLedgers(ledgers: readonly Ledger[], caller: Boundary): void {
  report(findingsOf(ledgers), caller);
  for (const ledger of ledgers) ledger.settle();
}

function report(findings: readonly Finding[], caller: Boundary): void {
  if (findings.length === 0) return;
  excuse(findings);
  throw combine(findings, caller);
}
