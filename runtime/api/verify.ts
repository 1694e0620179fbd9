import { findingsOf } from '../engine/findings';
import type { Ledger } from '../engine/ledger';
import { combineFindings, markReported, type Finding } from '../failures/finding';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { findingsOfScope } from '../lifetime/close';
import { currentScope } from '../lifetime/ownership';
import { flushQueues } from '../lifetime/registry';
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
  for (const ledger of scopes.flatMap((scope) => scope.ledgers)) ledger.unregisterFromRoot();
}

/**
 * `verify` for the end of a `using` block. That block may lie inside code that swallows errors, so
 * a failed call stays on record until its error has failed the test.
 */
export function verifyOnDisposal(mock: object): void {
  verifyLedgersOnDisposal(ledgersOf(mock, verify));
}

export function verifyLedgersOnDisposal(ledgers: readonly Ledger[]): void {
  const findings = findingsOf(ledgers);
  if (findings.length > 0) {
    markReported(findings.filter(({ kind }) => kind === 'unmet-expectation'));
    throw combineFindings(findings);
  }
  for (const ledger of ledgers) ledger.unregisterFromRoot();
}

/** The ledgers of `mock` and its nested mocks that apply to the running test or suite. */
export function ledgersOf(mock: unknown, boundary: Boundary): Ledger[] {
  const state = stateOf(mock, boundary);
  flushQueues();
  return state.allLedgersSeenFrom(state.actingScope());
}

export function verifyLedgers(ledgers: readonly Ledger[], boundary: Boundary): void {
  report(findingsOf(ledgers), boundary);
  for (const ledger of ledgers) ledger.unregisterFromRoot();
}

function report(findings: readonly Finding[], boundary: Boundary): void {
  if (findings.length === 0) return;
  markReported(findings);
  throw combineFindings(findings, boundary);
}
