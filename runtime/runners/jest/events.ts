import type { DescribeBlock, JestHook, JestTest } from './internals';
import type { JestTracker } from './tracker';

type Event =
  | { readonly name: 'test_started' | 'test_done'; readonly test: JestTest }
  | {
      readonly name: 'run_describe_start' | 'run_describe_finish';
      readonly describeBlock: DescribeBlock;
    }
  | { readonly name: 'hook_start'; readonly hook: JestHook };

type Handler = (event: Event) => void | Promise<void>;

/** Jest 30: follows the run by its events. Returns false where there are none to follow. */
export function followEvents(tracker: JestTracker): boolean {
  const handlers = (globalThis as Record<symbol, Handler[]>)[Symbol.for('EVENT_HANDLERS')];
  if (handlers === undefined) return false;

  // Registered first, so that reporters see a test after it is verified. The handler also runs
  // before Jest awaits anything, so the context that it enters reaches the test and its hooks.
  handlers.unshift((event) => {
    switch (event.name) {
      case 'run_describe_start':
        return tracker.startBlock(event.describeBlock);
      case 'test_started':
        return tracker.enterTest(event.test);
      case 'hook_start':
        return tracker.startHook(event.hook);
      case 'test_done':
        return tracker.finishTest(event.test);
      case 'run_describe_finish':
        return tracker.finishBlock(event.describeBlock);
    }
  });
  return true;
}
