import type { Block, Test } from './state';
import type { Tracker } from './tracker';

type Event =
  | { readonly name: 'run_start' }
  | { readonly name: 'test_started' | 'test_done'; readonly test: Test }
  | { readonly name: 'run_describe_start' | 'run_describe_finish'; readonly describeBlock: Block };

interface ExpectState {
  readonly currentTestIdentity?: () => Test | undefined;
}

const globals = globalThis as Record<symbol, unknown>;

/** Jest 30: follows the run by its events. Returns false where there are none to follow. */
export function followEvents(tracker: Tracker): boolean {
  const handlers = globals[Symbol.for('EVENT_HANDLERS')] as ((event: Event) => void)[] | undefined;
  if (handlers === undefined) return false;

  // First in line, so that reporters hear of a test after it has been verified.
  handlers.unshift((event) => {
    switch (event.name) {
      case 'run_start':
        tracker.identify = expectState()?.currentTestIdentity;
        if (tracker.identify === undefined) tracker.giveContexts();
        break;
      case 'run_describe_start':
        tracker.block = event.describeBlock;
        break;
      case 'test_started':
        tracker.startTest(event.test);
        break;
      case 'test_done':
        tracker.finishTest(event.test);
        break;
      case 'run_describe_finish':
        tracker.finishBlock(event.describeBlock);
        break;
    }
  });
  return true;
}

/** What `expect.getState()` returns, found also under `injectGlobals: false`. */
function expectState(): ExpectState | undefined {
  const matchers = globals[Symbol.for('$$jest-matchers-object')];
  return (matchers as { state?: ExpectState } | undefined)?.state;
}
