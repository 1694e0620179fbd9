import { registry } from '../../lifetime/registry';
import { cannotVerify, verifyRest } from '../unverified';
import { errorsIn, expectState, isInJest, jestState, testsIn } from './internals';

/** Fails the test file. */
export function guardJest(): boolean {
  const state = jestState();
  if (state === undefined) return isInJest() && deferGuard();

  const { unhandledErrors, rootDescribeBlock } = state;
  // It may be too late to add a hook. Jest's last act is to map this list into its report.
  Object.defineProperty(unhandledErrors, 'map', {
    configurable: true,
    value(format: (error: unknown) => unknown): unknown[] {
      const thrown = [unhandledErrors, ...testsIn(rootDescribeBlock).map((test) => test.errors)];
      unhandledErrors.push(...verifyRest(errorsIn(thrown.flat())));
      return [...unhandledErrors].map(format);
    },
  });
  return true;
}

/** `setupFiles` run before any test runner, so the guard is left to the next use of a mock. */
function deferGuard(): true {
  if (expectState()?.state?.testPath !== undefined) {
    throw cannotVerify(
      'under this test runner of Jest',
      'Remove the option testRunner, or use a version of jest-circus that docs/support.md lists.',
    );
  }
  registry.isGuarded = false;
  return true;
}
