// `traitmock/mocha`: verifies every Mocha test and suite by itself.
import { registry, runningMocha } from '../../core';
import { MochaTracker } from './tracker';

if (registry.runner === undefined) {
  const mocha = runningMocha();
  if (mocha === undefined) {
    throw new Error(
      'traitmock/mocha cannot find Mocha, in a version that docs/support.md lists. ' +
        'Install it, and run mocha --require traitmock/mocha.',
    );
  }
  const tracker = new MochaTracker(mocha).activate();
  tracker.followSuites();
  tracker.followTests();
}
