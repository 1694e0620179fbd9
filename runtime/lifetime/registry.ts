import { Scope } from './scope';

/** What a runner hook tells the engine. */
export interface Runner {
  /** The test or suite on whose behalf the calling code runs, even if it has ended. */
  currentScope(): Scope;
  /** Hears of each failure before it is thrown, for a runner that keeps only copies of errors. */
  noteFailure?(error: Error): void;
}

/** Calls that have been made, as in another thread, but have yet to reach their mocks. */
export interface Queue {
  flush(): void;
}

interface Registry {
  /** The whole test file, or the whole process when no runner hook is active. */
  readonly root: Scope;
  runner: Runner | undefined;
  locations: boolean;
  guardsExit: boolean;
  readonly queues: Set<Queue>;
}

const REGISTRY = Symbol.for('traitmock.registry');

/** Global, because `jest.resetModules` loads the runtime again and the hook must see its mocks. */
export const registry: Registry = ((globalThis as { [REGISTRY]?: Registry })[REGISTRY] ??= {
  root: new Scope('suite', '', undefined),
  runner: undefined,
  locations: true,
  guardsExit: false,
  queues: new Set(),
});

export function currentScope(): Scope {
  return registry.runner === undefined ? registry.root : registry.runner.currentScope();
}

/** To be called before a verdict, which must take in every call made so far. */
export function flushQueues(): void {
  if (registry.queues.size > 0) for (const queue of registry.queues) queue.flush();
}
