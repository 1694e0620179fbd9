import { INTERFACES, TEST_FILES } from '../support/application.mjs';
import { printRatios, usages } from '../support/compare.mjs';
import { duration, printHeading, size } from '../support/report.mjs';
import { writeSuites } from '../support/suites.mjs';

export async function measure(workspace) {
  printHeading('A type-checked Jest suite of 200 files');
  const application = { tests: TEST_FILES, interfaces: INTERFACES };
  const suites = writeSuites(workspace, 'type-checked', application);
  // The first run after an install patches the compiler, which emptying the caches does not undo.
  for (const suite of Object.values(suites)) suite.runOne();
  const runs = Object.entries({
    'one file, cold': await usages(suites, 3, (suite) => suite.emptyCaches().runOne()),
    'all, cold': await usages(suites, 3, (suite) => suite.emptyCaches().runAll()),
    'all, warm': await usages(suites, 3, (suite) => suite.runAll()),
    'one file, warm': await usages(suites, 3, (suite) => suite.runOne()),
  });
  const within = (limit) => runs.map((run) => [...run, () => limit]);
  printRatios('Time', within(1.15), 'time', duration);
  printRatios('Peak memory', within(1.3), 'memory', size);
}
