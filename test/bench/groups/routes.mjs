import { printRatios, usages } from '../support/compare.mjs';
import { duration, printHeading } from '../support/report.mjs';
import { isNative, UNCHECKED_ROUTES, writeSuites } from '../support/suites.mjs';

const SIZE = { tests: 40, interfaces: 80 };

const byCompiler = (onSix, onSeven) => (name) => (isNative(name) ? onSeven : onSix);

export async function measure(workspace) {
  printHeading('A suite of 40 files');
  for (const route of UNCHECKED_ROUTES) {
    const suites = writeSuites(workspace, route, SIZE);
    // The first run after an install prepares the compiler, which emptying the caches does not undo.
    for (const suite of Object.values(suites)) suite.runOne();
    const row = async (title, rounds, run, targetOf) => [
      title,
      await usages(suites, rounds, run),
      targetOf,
    ];
    const rows = [
      await row('all, cold', 3, (suite) => suite.emptyCaches().runAll(), byCompiler(1.3, 1.15)),
      await row('one file, cold', 5, (suite) => suite.emptyCaches().runOne(), byCompiler(2, 1.6)),
      await row('one file, warm', 7, (suite) => suite.runOne(), byCompiler(1.1, 1.1)),
      await row('one file, edited', 7, (suite) => suite.edit().runOne(), byCompiler(1.1, 1.1)),
    ];
    printRatios(route, rows, 'time', duration);
  }
}
