import { clearTimeout as nodeClearTimeout, setTimeout as nodeSetTimeout } from 'node:timers';
import { entryOfBuilder } from '../engine/builder';
import { findingsOf, unmetFinding } from '../engine/findings';
import { combineFindings } from '../failures/finding';
import { usageError } from '../failures/mock-error';
import { renderTimeout } from '../failures/render';
import { checkOptions } from '../mock/check-input';
import { stateOf } from '../mock/state-of';
import { LONGEST_TIMER } from '../shared';

// Captured at load, before a test can fake the timers.
const [setTimeout, clearTimeout] = [nodeSetTimeout, nodeClearTimeout];

/**
 * Waits until an expectation, or every one on a mock, has its minimum of calls. Rejects as soon as
 * a call on the mock fails, or after `timeout` real milliseconds (1,000 unless given),
 * whatever timers are faked.
 * @example await satisfied(mailer, { timeout: 500 });
 * @example await satisfied(mailer.expect_send('Jane'));
 */
export function satisfied(awaited: object, options: { timeout?: number } = {}): Promise<void> {
  const only = entryOfBuilder(awaited);
  if (only?.role === 'allowance') {
    throw usageError(
      'satisfied() cannot wait for an allowance, which wants no call. Use an expect_ builder.',
      satisfied,
    );
  }
  if (only?.isPast) {
    throw usageError(
      'satisfied() cannot wait for an expectation of already(), which takes no new call. Leave already() out.',
      satisfied,
    );
  }
  const state = only?.ledger.mock ?? stateOf(awaited, satisfied);
  checkOptions(options, { timeout: 'number' }, 'satisfied()', satisfied);
  const { timeout = 1000 } = options;
  if (!(timeout >= 0)) {
    throw usageError(`satisfied() needs a timeout of 0 ms or more, but got ${timeout}.`, satisfied);
  }
  const scope = state.actingScope();

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => settle(true), Math.min(timeout, LONGEST_TIMER));
    // If its test ends first, that test reports what is unmet and the promise stays pending.
    const waiting = {
      release(): void {
        clearTimeout(timer);
        state.watchers?.delete(watch);
        scope.resources.delete(waiting);
      },
    };

    function watch(): void {
      // Wait until the call is over, because its response may still fail.
      void Promise.resolve().then(() => state.watchers?.has(watch) && settle(false));
    }

    function settle(timedOut: boolean): void {
      const ledgers = state.allLedgersSeenFrom(scope);
      const hasFailed = ledgers.some((ledger) => ledger.failures.length > 0);
      const isMet =
        only?.isMet ?? ledgers.every((ledger) => ledger.entries.every((entry) => entry.isMet));
      if (!hasFailed && !isMet && !timedOut) return;

      waiting.release();
      if (hasFailed)
        reject(combineFindings(findingsOf(ledgers).filter((each) => !only || each.moment)));
      else if (isMet) resolve();
      else {
        const wrap = (message: string): string => renderTimeout(timeout, message);
        const unmet = only ? [unmetFinding(only)] : findingsOf(ledgers);
        reject(combineFindings(unmet, undefined, { kind: 'timeout', wrap }));
      }
    }

    (state.watchers ??= new Set()).add(watch);
    scope.resources.add(waiting);
    settle(false);
  });
}
