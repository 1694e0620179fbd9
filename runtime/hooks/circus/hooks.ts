import type { Block, Hook, State, Test } from './state';
import type { Tracker } from './tracker';

/** Jest 29 has no events to follow: this puts hooks before and after all of the user's instead. */
export function followHooks(tracker: Tracker, state: State): void {
  const root = state.rootDescribeBlock;
  const hook = (type: string, parent: Block, fn: () => void): Hook =>
    ({ type, parent, fn, asyncError: new Error(), seenDone: false }) as Hook;

  function surround(block: Block): void {
    block.hooks.unshift(hook('beforeAll', block, () => void (tracker.block = block)));
    block.hooks.push(hook('afterAll', block, () => tracker.finishBlock(block)));
    surroundChildren(block);
  }
  function surroundChildren(block: Block): void {
    for (const child of block.children) if (child.type === 'describeBlock') surround(child);
  }
  const forSequential = (act: (test: Test) => void) => (): void => {
    const test = state.currentlyRunningTest;
    if (test && !test.concurrent) act(test);
  };

  // Jest reads the root's `afterAll` hooks before it runs any, so ours must be the last by then.
  const last = hook('afterAll', root, () => tracker.finishBlock(root));
  root.hooks.push(last);
  Object.defineProperty(root.hooks, 'push', {
    value: (added: Hook) => root.hooks.splice(root.hooks.indexOf(last), 0, added),
  });

  root.hooks.unshift(
    hook('beforeAll', root, () => {
      tracker.block = root;
      surroundChildren(root);
      root.hooks.unshift(
        hook(
          'beforeEach',
          root,
          forSequential((test) => tracker.startTest(test)),
        ),
      );
      root.hooks.push(
        hook(
          'afterEach',
          root,
          forSequential((test) => tracker.finishTest(test)),
        ),
      );
      tracker.giveContexts((test, body) =>
        test.concurrent ? runConcurrent(tracker, test, body) : body(),
      );
    }),
  );
}

/** Concurrent tests get no hooks, so each is verified at the end of its own body. */
async function runConcurrent(tracker: Tracker, test: Test, body: () => unknown): Promise<void> {
  const thrown: unknown[] = [];
  tracker.startTest(test);
  try {
    await body();
  } catch (error) {
    thrown.push(error);
  }
  thrown.push(...tracker.closeTest(test, thrown));
  if (thrown.length > 0) throw thrown[0];
}
