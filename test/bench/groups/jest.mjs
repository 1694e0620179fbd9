import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { TEST_FILES, TESTS_PER_FILE, writeApplication } from '../support/application.mjs';
import { usageOf } from '../support/process.mjs';
import { atMost, duration, printHeading, printTable, size } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';
import { command } from '../support/workspace.mjs';

const PRESETS = { traitmock: 'traitmock', 'jest-mock-extended': 'ts-jest' };
const LIBRARIES = Object.keys(PRESETS);
const ONE_FILE = 'src/services/service100.test.ts';

export async function measure(workspace) {
  printHeading('A Jest suite');
  const rows = [];
  for (const isolatedModules of [false, true]) {
    const mode = isolatedModules ? 'isolatedModules' : 'type-checked';
    for (const [run, figures] of Object.entries(await measureMode(workspace, isolatedModules))) {
      rows.push([`${mode}, ${run}`, ...LIBRARIES.map((library) => figures[library])]);
    }
  }
  for (const [title, key, show, limit] of [
    ['Time', 'time', duration, 1.15],
    ['Peak memory', 'memory', size, 1.3],
  ]) {
    printTable(
      [title, ...LIBRARIES, 'Ratio', 'Target', ''],
      rows.map(([run, ours, theirs]) => [
        run,
        show(ours[key]),
        show(theirs[key]),
        ...atMost(limit, ours[key] / theirs[key]),
      ]),
    );
  }
}

async function measureMode(workspace, isolatedModules) {
  const projects = {};
  for (const library of LIBRARIES) {
    projects[library] = writeApplication(workspace, `${library}-${isolatedModules}`, {
      dialect: library,
      compilerOptions: { isolatedModules },
      jest: { preset: PRESETS[library], cacheDirectory: '<rootDir>/.cache', watchman: false },
    });
  }

  const jest = (files, isCold) => (library) => {
    if (isCold) rmSync(join(projects[library], '.cache'), { recursive: true, force: true });
    const args = [command(workspace, 'jest'), '--json', ...files];
    const { output, ...usage } = usageOf(projects[library], args);
    assert.equal(JSON.parse(output).numPassedTests, TESTS_PER_FILE * (files.length || TEST_FILES));
    return usage;
  };

  // The first run after an install patches the compiler, which emptying Jest's cache does not undo.
  jest([ONE_FILE], true)('traitmock');
  return {
    'one file, cold': await interleave(LIBRARIES, 3, jest([ONE_FILE], true)),
    'all, cold': await interleave(LIBRARIES, 1, jest([], true)),
    'all, warm': await interleave(LIBRARIES, 1, jest([], false)),
    'one file, warm': await interleave(LIBRARIES, 3, jest([ONE_FILE], false)),
  };
}
