// `traitmock/vitest`: verifies every Vitest test and suite by itself.
import { registry, vitestExports } from '../../core';
import { extendCallMatchers } from './call-matchers';
import { VitestTracker } from './tracker';

if (registry.runner === undefined) {
  const { TestRunner, chai } = vitestExports();
  if (TestRunner === undefined) {
    throw new Error(
      'traitmock/vitest must load in a test run of Vitest 4.1 or later. ' +
        'List it in test.setupFiles, or import it at the top of a test file.',
    );
  }
  const tracker = new VitestTracker(TestRunner).activate();
  if (chai) extendCallMatchers(chai);

  // A hook registered here would serve one file only: without isolation, this runs once a worker.
  const { onBeforeRunSuite } = TestRunner.prototype;
  TestRunner.prototype.onBeforeRunSuite = async function (suite) {
    await onBeforeRunSuite.call(this, suite);
    tracker.follow(suite);
  };
}
