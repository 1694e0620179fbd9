import { Scope } from './scope';

/** What a runner hook tells the rest of the runtime. */
export interface RunnerHook {
  /** Set if a guard must check that the active hook is the one for its runner. */
  readonly name?: string;
  /** The test or suite on whose behalf the calling code runs, even if it has ended. */
  currentScope(): Scope;
  /** Whether the body of a test or suite is over, and its after-hooks are running. */
  isInAfterHook?(scope: Scope): boolean;
  /** A value that identifies the test file, where one process runs several. */
  fileOf?(scope: Scope): unknown;
  /**
   * Called with each failure before it is thrown, for a runner that keeps only copies of errors.
   */
  noteFailure?(error: Error): void;
  /** Ends whatever the runner has not reported the end of, and returns its errors. */
  finishAll?(thrown: readonly unknown[]): unknown[];
}

/** Calls that have been made, as in another thread, but have yet to reach their mocks. */
export interface Queue {
  flush(): void;
}

interface Registry {
  /** The whole test file, or the whole process when no runner hook is active. */
  readonly root: Scope;
  runner: RunnerHook | undefined;
  locations: boolean;
  copy: boolean;
  /** Makes the end of the file or process verify what is left, or throws if nothing can. */
  guard: (() => void) | undefined;
  isGuarded: boolean;
  readonly queues: Set<Queue>;
  /** Counts up with the calls and failures of all mocks, to put them in order. */
  clock: number;
  /** The test files that have been warned of a `reset` in an after-hook. */
  readonly warnedFiles: Set<unknown>;
}

const REGISTRY = Symbol.for('traitmock.registry');

/** Global, because `jest.resetModules` loads the runtime again and the hook must see its mocks. */
export const registry: Registry = ((globalThis as { [REGISTRY]?: Registry })[REGISTRY] ??= {
  root: new Scope('suite', '', undefined),
  runner: undefined,
  locations: true,
  copy: false,
  guard: undefined,
  isGuarded: false,
  queues: new Set(),
  clock: 0,
  warnedFiles: new Set(),
});

/**
 * Ensures that the end of the file or process verifies. Call it before making anything to verify.
 */
export function guardExit(): void {
  if (!registry.isGuarded) registry.guard?.();
}

/** Delivers queued calls. Call it before verifying, which must see every call made so far. */
export function flushQueues(): void {
  if (registry.queues.size > 0) for (const queue of registry.queues) queue.flush();
}
