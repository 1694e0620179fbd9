// `traitmock/jest`: verifies every Jest test and suite by itself.
import { jestState, registry } from '../core';
import { followEvents } from './circus/events';
import { followHooks } from './circus/hooks';
import { JestTracker } from './trackers/jest';

if (registry.runner === undefined) {
  const state = jestState();
  if (state === undefined || state.hasStarted) {
    throw new Error(
      "traitmock/jest must load before the tests start, under Jest's default runner. " +
        'List it in setupFilesAfterEnv (not setupFiles), or import it at the top of a test file.',
    );
  }
  const tracker = new JestTracker(state);
  registry.runner = tracker;
  if (!followEvents(tracker)) followHooks(tracker, state);
}
