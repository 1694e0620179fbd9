import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLIENTS, WARM_FILES, writeClientProject } from '../support/clients.mjs';
import { figuresFrom, runNode, usageOf } from '../support/process.mjs';
import { atMost, duration, printHeading, printTable, size, verdict } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';
import { command } from '../support/workspace.mjs';

const MILLISECOND = 1e6;
const VARIANTS = ['client', 'small'];

export async function measure(workspace) {
  printHeading('Deep mocks');
  const rows = [];
  for (const name of Object.keys(CLIENTS)) {
    const checked = writeClientProject(workspace, name, false);
    const isolated = writeClientProject(workspace, name, true);
    const row = (title, time, limit) => [
      `${name}, ${title}`,
      duration(time),
      `≤ ${duration(limit)}`,
      verdict(time <= limit),
    ];
    rows.push(
      row('cold, type-checked', await cold(workspace, checked), 1000 * MILLISECOND),
      row('cold, isolatedModules', await cold(workspace, isolated), 1000 * MILLISECOND),
      row('a warm test file', await warm(workspace, checked), 50 * MILLISECOND),
      row('a further instance', instance(workspace, checked), MILLISECOND),
    );
  }
  printTable(['Added by the deep mock', 'Time', 'Target', ''], rows);

  const { 100: small, 1000: large } = await interleave([100, 1000], 3, (resources) =>
    figuresFrom(workspace, ['deep-growth.js', resources]),
  );
  const row = (title, key, show) => [
    title,
    show(small[key]),
    show(large[key]),
    ...atMost(12, large[key] / small[key]),
  ];
  printTable(
    ['Generator', '100 resources', '1,000 resources', 'Ratio', 'Target', ''],
    [row('Time', 'time', duration), row('Memory', 'memory', size)],
  );
}

function jest(workspace, project, pattern, files) {
  const { output, time } = usageOf(project, [command(workspace, 'jest'), '-i', '--json', pattern]);
  assert.equal(JSON.parse(output).numPassedTests, files);
  return time;
}

async function cold(workspace, project) {
  // The first run after an install patches the compiler, which emptying Jest's cache does not undo.
  jest(workspace, project, 'small0.test', 1);
  const { client, small } = await interleave(VARIANTS, 5, (variant) => {
    rmSync(join(project, '.cache'), { recursive: true, force: true });
    return jest(workspace, project, `${variant}0.test`, 1);
  });
  return client - small;
}

async function warm(workspace, project) {
  jest(workspace, project, '\\d.test', VARIANTS.length * WARM_FILES);
  const { client, small } = await interleave(VARIANTS, 5, (variant) =>
    jest(workspace, project, `${variant}\\d+.test`, WARM_FILES),
  );
  return (client - small) / WARM_FILES;
}

function instance(workspace, project) {
  const figures = join(project, '.figures');
  runNode(project, [command(workspace, 'jest'), '-i', 'instances.test'], {
    BENCH_FIGURES: figures,
  });
  return Number(readFileSync(figures, 'utf8'));
}
