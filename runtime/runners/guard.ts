import { registry } from '../lifetime/registry';
import { guardBun } from './bun/guard';
import { guardDeno } from './deno/guard';
import { guardJest } from './jest/guard';
import { guardMochaWorker } from './mocha/guard';
import { guardProcess } from './process/guard';
import { guardVitest } from './vitest/guard';

/**
 * Tried in order until one returns true. The process comes last, as most runners ignore its exit
 * code.
 */
const GUARDS = [guardJest, guardVitest, guardBun, guardDeno, guardMochaWorker, guardProcess];

/**
 * Makes the end of the test file, or of the process, fail for whatever has not been verified by
 * then, with or without a hook. Throws where nothing could fail.
 */
export function installGuard(): void {
  registry.isGuarded = true;
  try {
    GUARDS.some((guard) => guard());
  } catch (error) {
    registry.isGuarded = false;
    throw error;
  }
}
