import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeApplication } from '../support/application.mjs';
import { printGrowth } from '../support/growth.mjs';
import { usageOf } from '../support/process.mjs';
import { printHeading } from '../support/report.mjs';
import { command } from '../support/workspace.mjs';

export async function measure(workspace) {
  printHeading('traitmock generate');
  const table = { count: 500, things: 'interfaces', memoryTitle: 'Peak memory' };
  await printGrowth(table, (interfaces) => {
    const project = writeApplication(workspace, `generate-${interfaces}`, { interfaces });
    const stores = join(project, 'src/stores');
    const mockFiles = () => readdirSync(stores).filter((name) => name.endsWith('.mock.ts'));
    for (const name of mockFiles()) rmSync(join(stores, name));

    const { time, memory } = usageOf(project, [command(workspace, 'traitmock'), 'generate']);
    assert.equal(mockFiles().length, interfaces);
    return { time, memory };
  });
}
