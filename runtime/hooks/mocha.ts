// `traitmock/mocha`: verifies every Mocha test and suite by itself.
import { registry, runningMocha } from '../core';
import { MochaTracker } from './trackers/mocha';

if (registry.runner === undefined) {
  const mocha = runningMocha();
  if (mocha === undefined) {
    throw new Error(
      'traitmock/mocha cannot find Mocha. Install it, and run mocha --require traitmock/mocha.',
    );
  }
  const tracker = new MochaTracker(mocha);
  registry.runner = tracker;
  tracker.followSuites();
  tracker.followTests();
}
