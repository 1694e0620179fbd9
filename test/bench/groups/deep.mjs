import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLIENTS, WARM_FILES, writeClientProjects } from '../support/clients.mjs';
import { printGrowth } from '../support/growth.mjs';
import { figuresFrom, runNode, usageOf } from '../support/process.mjs';
import { duration, printHeading, printTable, verdict } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';
import { command } from '../support/workspace.mjs';

const MILLISECOND = 1e6;
const VARIANTS = ['client', 'small'];
const ROUNDS = 3;

export async function measure(workspace) {
  printHeading('Deep mocks');
  const rows = [];
  for (const name of Object.keys(CLIENTS)) {
    const { checked, isolated } = writeClientProjects(workspace, name);
    // This goes first, since the first run after an install also patches the compiler.
    const perWarmFile = await warm(workspace, checked);
    const row = (title, time, limit) => [
      `${name}, ${title}`,
      duration(time),
      `≤ ${duration(limit)}`,
      verdict(time <= limit),
    ];
    rows.push(
      row('cold, type-checked', await cold(workspace, checked), 1000 * MILLISECOND),
      row('cold, isolatedModules', await cold(workspace, isolated), 1000 * MILLISECOND),
      row('a warm test file', perWarmFile, 50 * MILLISECOND),
      row('a further instance', instance(workspace, checked), MILLISECOND),
    );
  }
  printTable(['Added by the deep mock', 'Time', 'Target', ''], rows);

  await printGrowth(
    { title: 'Generator', count: 100, things: 'resources', memoryTitle: 'Memory' },
    (resources) => figuresFrom(workspace, ['deep-growth.js', resources]),
  );
}

function jest(workspace, project, pattern, files) {
  const { output, time } = usageOf(project, [command(workspace, 'jest'), '-i', '--json', pattern]);
  assert.equal(JSON.parse(output).numPassedTests, files);
  return time;
}

async function cold(workspace, project) {
  const { client, small } = await interleave(VARIANTS, ROUNDS, (variant) => {
    rmSync(join(project, '.cache'), { recursive: true, force: true });
    return jest(workspace, project, `${variant}0.test`, 1);
  });
  return client - small;
}

async function warm(workspace, project) {
  jest(workspace, project, '\\d.test', VARIANTS.length * WARM_FILES);
  const { client, small } = await interleave(VARIANTS, ROUNDS, (variant) =>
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
