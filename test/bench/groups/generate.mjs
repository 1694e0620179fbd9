import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeApplication } from '../support/application.mjs';
import { usageOf } from '../support/process.mjs';
import { atMost, duration, printHeading, printTable, size } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';
import { command } from '../support/workspace.mjs';

export async function measure(workspace) {
  printHeading('traitmock generate');
  const { 500: small, 5000: large } = await interleave([500, 5000], 3, (interfaces) => {
    const project = writeApplication(workspace, `generate-${interfaces}`, { interfaces });
    const stores = join(project, 'src/stores');
    const mockFiles = () => readdirSync(stores).filter((name) => name.endsWith('.mock.ts'));
    for (const name of mockFiles()) rmSync(join(stores, name));

    const { time, memory } = usageOf(project, [command(workspace, 'traitmock'), 'generate']);
    assert.equal(mockFiles().length, interfaces);
    return { time, memory };
  });
  const row = (title, key, show) => [
    title,
    show(small[key]),
    show(large[key]),
    ...atMost(12, large[key] / small[key]),
  ];
  printTable(
    ['', '500 interfaces', '5,000 interfaces', 'Ratio', 'Target', ''],
    [row('Time', 'time', duration), row('Peak memory', 'memory', size)],
  );
}
