import { INTERFACES, TEST_FILES } from '../support/application.mjs';
import { printRatios, usages } from '../support/compare.mjs';
import { duration, printHeading, size } from '../support/report.mjs';
import { UNCHECKED_ROUTES, writeSuites } from '../support/suites.mjs';

export async function measure(workspace) {
  printHeading('A suite of 200 files, cold');
  for (const route of UNCHECKED_ROUTES) {
    const suites = writeSuites(workspace, route, { tests: TEST_FILES, interfaces: INTERFACES });
    for (const suite of Object.values(suites)) suite.runOne();
    const runs = Object.entries({
      'one worker': await usages(suites, 3, (suite) => suite.emptyCaches().runAll(1)),
      'four workers': await usages(suites, 3, (suite) => suite.emptyCaches().runAll(4)),
    });
    const within = (limit) => runs.map((run) => [...run, () => limit]);
    printRatios(`${route}: time`, within(1.1), 'time', duration);
    printRatios(`${route}: peak memory`, within(1.3), 'memory', size);
  }
}
