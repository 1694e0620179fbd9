import { registry } from '../../lifetime/registry';
import { verifyRest } from '../unverified';
import { atEndOfMochaSuite, runningMocha } from './internals';

/**
 * Under `--parallel`, fails the test file. A child process of a test inherits the variable that
 * marks a worker, so the process is guarded as well.
 */
export function guardMochaWorker(): boolean {
  const mocha = process.env.MOCHA_WORKER_ID === undefined ? undefined : runningMocha();
  if (mocha) {
    atEndOfMochaSuite(mocha, ({ parent }) => (parent || registry.runner ? [] : verifyRest([])));
  }
  return false;
}
