import { expectState, guardExit, jestState, registry } from '../../core';
import { extendCallMatchers } from './call-matchers';
import { followEvents } from './events';
import { followHooks } from './hooks';
import { JestTracker } from './tracker';

if (registry.runner === undefined) {
  const state = jestState();
  if (state === undefined || state.hasStarted) {
    throw new Error(
      "traitmock/jest must load before the tests start, under Jest's default runner. " +
        'List it in setupFilesAfterEnv (not setupFiles), or import it at the top of a test file.',
    );
  }
  const tracker = new JestTracker(state).activate();
  if (!followEvents(tracker)) followHooks(tracker, state);
  extendCallMatchers(expectState()?.matchers ?? {});
  guardExit();
}
