import { checkOptions, usageError } from '../core';
import type { Boundary } from '../failures/location';

/**
 * The options of `share` and `connect`. Those given to `connect` win.
 * @example share(greeter, { timeout: 30_000 });
 */
export interface ThreadOptions {
  /**
   * How many real milliseconds a worker waits for the test's thread: 5,000 unless given, and
   * `Infinity` for no limit. The time that an answer's promise takes to settle does not count.
   */
  readonly timeout?: number | undefined;
}

export function timeoutIn(options: ThreadOptions, boundary: Boundary): number | undefined {
  checkOptions(options, { timeout: 'number' }, `${boundary.name}()`, boundary);
  const { timeout } = options;
  if (timeout === undefined || timeout > 0) return timeout;
  throw usageError(
    `${boundary.name}() needs a timeout of more than 0 ms, but got ${timeout}. ` +
      'Use Infinity for no limit.',
    boundary,
  );
}
