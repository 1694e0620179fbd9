import type { Callback } from '../../engine/entry';
import { asOneError, inOrderOfTime } from '../tracker';
import type { DescribeBlock, JestHook, JestState, JestTest } from './internals';
import type { JestTracker } from './tracker';

/** Jest 29 has no events to follow: this puts hooks before and after all of the user's instead. */
export function followHooks(tracker: JestTracker, state: JestState): void {
  const root = state.rootDescribeBlock;
  const hook = (type: string, parent: DescribeBlock, fn: () => unknown): JestHook =>
    ({ type, parent, fn, asyncError: new Error(), seenDone: false }) as JestHook;
  const running = (): JestTest => state.currentlyRunningTest!;

  function follow(block: DescribeBlock): void {
    for (const own of block.hooks.filter(({ type }) => type.endsWith('Each'))) {
      wrap(own, (body) =>
        tracker.within(running(), () => {
          tracker.startHook(own);
          return body();
        }),
      );
    }
    for (const own of block.hooks.filter(({ type }) => type === 'afterAll')) {
      wrap(own, (body) => {
        tracker.startHook(own);
        return body();
      });
    }
    for (const child of block.children) {
      if (child.type === 'test') {
        wrap(child, (body) =>
          child.concurrent ? runConcurrent(tracker, child, body) : tracker.within(child, body),
        );
      } else {
        child.hooks.unshift(hook('beforeAll', child, () => tracker.startBlock(child)));
        child.hooks.push(hook('afterAll', child, () => tracker.finishBlock(child)));
        follow(child);
      }
    }
  }

  // Jest reads the root's `afterAll` hooks before it runs any, so ours must be the last by then.
  const last = hook('afterAll', root, () => tracker.finishBlock(root));
  root.hooks.push(last);
  Object.defineProperty(root.hooks, 'push', {
    value: (added: JestHook) => root.hooks.splice(root.hooks.indexOf(last), 0, added),
  });

  root.hooks.unshift(
    hook('beforeAll', root, () => {
      tracker.startBlock(root);
      follow(root);
      root.hooks.unshift(hook('beforeEach', root, () => void tracker.start(running(), false)));
      root.hooks.push(hook('afterEach', root, () => tracker.finishTest(running())));
    }),
  );
}

function wrap(owner: { fn: Callback | undefined }, around: (body: () => unknown) => unknown): void {
  const { fn } = owner;
  // Jest drives a generator itself, and would not know it behind a wrapper.
  if (fn === undefined || fn.constructor.name === 'GeneratorFunction') return;
  owner.fn = function (this: unknown, ...args) {
    return around(() => fn.apply(this, args));
  };
  Object.defineProperty(owner.fn, 'length', { value: fn.length });
}

/** Concurrent tests get no hooks, so each is verified at the end of its own body. */
async function runConcurrent(
  tracker: JestTracker,
  test: JestTest,
  body: () => unknown,
): Promise<void> {
  const thrown: unknown[] = [];
  tracker.start(test, true);
  try {
    await tracker.within(test, body);
  } catch (error) {
    thrown.push(error);
  }
  await tracker.drain(test);
  const errors = inOrderOfTime(thrown, tracker.finish(test, thrown));
  if (errors.length > 0) throw asOneError(errors);
}
