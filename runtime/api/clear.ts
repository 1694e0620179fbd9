import type { Ledger } from '../engine/ledger';
import { locationOf, siteOf } from '../failures/location';
import { registry } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import { stateOf } from '../mock/state-of';
import { ledgersOf, verifyLedgers } from './verify';

/**
 * Verifies `mock`, then clears its expectations, allowances and calls for the test's next part.
 * What a suite has set applies again in the next test.
 * @example checkpoint(door);
 */
export function checkpoint(mock: object): void {
  const ledgers = ledgersOf(mock, checkpoint);
  try {
    verifyLedgers(ledgers, checkpoint);
  } finally {
    const scope = stateOf(mock, checkpoint).actingScope();
    for (const ledger of hideOuter(ledgers, scope)) ledger.clear();
  }
}

/**
 * Clears everything on `mock` without verifying it, failures too. What a suite has set applies
 * again in the next test.
 * @example reset(greeter);
 */
export function reset(mock: object): void {
  const state = stateOf(mock, reset);
  const scope = state.actingScope();
  const own = hideOuter(ledgersOf(mock, reset), scope);
  if (discardsFailure(own, scope)) warnOnce(state.name, scope);
  for (const ledger of own) {
    ledger.clear();
    ledger.forgetWrites();
  }
  for (const each of state.tree()) each.reset();
}

/** Hides the enclosing suites' ledgers from `scope`, and returns the remaining ledgers. */
function hideOuter(ledgers: readonly Ledger[], scope: Scope): Ledger[] {
  const isOuter = (ledger: Ledger): boolean =>
    ledger.scope !== scope && scope.isWithin(ledger.scope);
  for (const ledger of ledgers.filter(isOuter)) ledger.hideFrom(scope);
  return ledgers.filter((ledger) => !isOuter(ledger));
}

function discardsFailure(ledgers: readonly Ledger[], scope: Scope): boolean {
  if (registry.runner?.isInAfterHook?.(scope) !== true) return false;
  return ledgers.some((ledger) => ledger.findings(({ reported }) => !reported).length > 0);
}

function warnOnce(name: string, scope: Scope): void {
  const file = registry.runner?.fileOf?.(scope);
  if (registry.warnedFiles.has(file)) return;
  registry.warnedFiles.add(file);
  const location = locationOf(siteOf(reset));
  console.warn(
    `traitmock: reset()${location ? ` at ${location}` : ''} discarded a failed call or an unmet ` +
      `expectation of ${name}. In an after-hook it turns verification off. ` +
      'Remove it: what a test sets is cleared after the test has been verified.',
  );
}
