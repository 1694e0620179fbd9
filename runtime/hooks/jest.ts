// `traitmock/jest`: verifies every Jest test and suite by itself.
import { registry } from '../core';
import { followEvents } from './circus/events';
import { followHooks } from './circus/hooks';
import { findState } from './circus/state';
import { Tracker } from './circus/tracker';

if (registry.runner === undefined) {
  const state = findState();
  if (state === undefined || state.hasStarted) {
    throw new Error(
      "traitmock/jest must load before the tests start, under Jest's default runner. " +
        'List it in setupFilesAfterEnv (not setupFiles), or import it at the top of a test file.',
    );
  }
  const tracker = new Tracker(state);
  registry.runner = tracker;
  if (!followEvents(tracker)) followHooks(tracker, state);
}
