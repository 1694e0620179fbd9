import type { Scope } from '../lifetime/scope';
import { isThenable } from '../shared';

// Captured at load, before a test can fake it.
const nextTick = process.nextTick.bind(process);

/** One promise hook for all observers, which runs only while there is one. */
interface PromiseHook {
  /** For each promise that a producer has made, whether anything has been chained to it. */
  readonly isChained: WeakMap<object, boolean>;
  /** Missing on an engine that has no promise hooks. */
  readonly stop: (() => void) | undefined;
  observers: number;
}

let running: PromiseHook | undefined;
let producers = 0;
const observed = new WeakSet<object>();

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
  const hook = (running ??= startHook());
  hook.observers += 1;
  producers += 1;
  try {
    const result = produce();
    if (isObservable(result, hook)) observe(result, onRejected, hook, scope);
    return result;
  } finally {
    producers -= 1;
    removeObserver(hook);
  }
}

function observe(
  promise: PromiseLike<unknown>,
  onRejected: (error: unknown) => void,
  hook: PromiseHook,
  scope: Scope,
): void {
  const release = (): void => void (scope.resources.delete(resource) && removeObserver(hook));
  // A promise that never settles must not keep the hook running after its test.
  const resource = { release };
  hook.observers += 1;
  scope.resources.add(resource);
  observed.add(promise);

  const wasChained = hook.isChained.get(promise);
  promise.then(release, (error: unknown) => {
    onRejected(error);
    nextTick(() => {
      const isUnhandled = running === hook && hook.isChained.get(promise) === false;
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- as it was thrown
      if (isUnhandled) void Promise.reject(error);
      release();
    });
  });
  if (wasChained !== undefined) hook.isChained.set(promise, wasChained);
}

function isObservable(value: unknown, hook: PromiseHook): value is PromiseLike<unknown> {
  if (!isThenable(value) || observed.has(value)) return false;
  // Other thenables, such as a query builder, start their work when `then` is called.
  const { constructor } = Object(Object.getPrototypeOf(value)) as object;
  if (constructor !== Promise && constructor?.name !== 'Promise') return false;
  if (hook.stop === undefined || hook.isChained.has(value)) return true;
  // The hook would have seen a new native promise. An older one is the test's to handle.
  return !process.getBuiltinModule('node:util').types.isPromise(value);
}

function startHook(): PromiseHook {
  const isChained = new WeakMap<object, boolean>();
  let stop: (() => void) | undefined;
  try {
    stop = process.getBuiltinModule('node:v8').promiseHooks.onInit((promise, parent) => {
      if (producers > 0) isChained.set(promise, false);
      if (isChained.has(parent)) isChained.set(parent, true);
    }) as () => void;
  } catch {
    // Bun has none, so there a rejection that nothing handles is not raised again.
  }
  return { isChained, stop, observers: 0 };
}

function removeObserver(hook: PromiseHook): void {
  if (--hook.observers > 0) return;
  hook.stop?.();
  running = undefined;
}
