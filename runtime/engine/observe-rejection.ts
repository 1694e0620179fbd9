import type { Scope } from '../lifetime/scope';
import { isThenable } from '../shared';

// Taken now, before a test can fake it.
const nextTick = process.nextTick.bind(process);

/** The promises made while a function ran, and whether anything has been chained to each. */
type Made = Map<unknown, boolean>;

/**
 * Runs `produce`, and tells `onRejected` if it returns a new promise that rejects. The caller gets
 * that very promise, so neither its identity nor its timing changes. Observing a promise hides its
 * rejection from Node, so one that nothing else handles is raised again.
 */
export function observeRejection(
  produce: () => unknown,
  onRejected: (error: unknown) => void,
  scope: Scope,
): unknown {
  const made: Made = new Map();
  let isProducing = true;
  const stop = onEachNewPromise((promise, parent) => {
    if (isProducing) made.set(promise, false);
    if (made.has(parent)) made.set(parent, true);
  });
  const hook = {
    release(this: void): void {
      stop?.();
      made.clear();
      scope.resources.delete(hook);
    },
  };

  let result: unknown;
  try {
    result = produce();
  } finally {
    isProducing = false;
    if (!made.has(result)) hook.release();
  }
  if (!isEagerPromise(result)) return (hook.release(), result);
  const wasHandled = made.get(result);
  // An older promise is the test's own business, and so is whether anything handles it.
  if (wasHandled === undefined && stop !== undefined && isNative(result)) return result;

  result.then(hook.release, (error: unknown) => {
    onRejected(error);
    nextTick(() => {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- as it was thrown
      if (made.get(result) === false) void Promise.reject(error);
      hook.release();
    });
  });
  if (wasHandled !== undefined) {
    made.clear();
    made.set(result, wasHandled);
    scope.resources.add(hook);
  }
  return result;
}

/** Returns how to stop, or nothing on an engine without promise hooks. */
function onEachNewPromise(
  listener: (promise: unknown, parent: unknown) => void,
): (() => void) | undefined {
  try {
    return process.getBuiltinModule('node:v8').promiseHooks.onInit(listener) as () => void;
  } catch {
    return undefined;
  }
}

/** Other thenables, such as a query builder, start their work when `then` is called. */
function isEagerPromise(value: unknown): value is PromiseLike<unknown> {
  if (!isThenable(value)) return false;
  const { constructor } = Object(Object.getPrototypeOf(value)) as object;
  return constructor === Promise || constructor.name === 'Promise';
}

function isNative(promise: unknown): boolean {
  return process.getBuiltinModule('node:util').types.isPromise(promise);
}
