import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeApplication } from '../support/application.mjs';
import { runNode, usageOf } from '../support/process.mjs';
import { atMost, duration, printHeading, printTable } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';
import { command } from '../support/workspace.mjs';

const plugins = [{ transform: 'traitmock/transformer', transformProgram: true }];

export async function measure(workspace) {
  printHeading('tspc');
  const projects = {
    plugin: writeApplication(workspace, 'tspc-plugin', {
      dialect: 'tags',
      compilerOptions: { plugins },
    }),
    files: writeApplication(workspace, 'tspc-files', { dialect: 'mock files' }),
  };
  runNode(projects.files, [command(workspace, 'traitmock'), 'generate']);

  const { plugin, files } = await interleave(Object.keys(projects), 3, (route) => {
    const dist = join(projects[route], 'dist');
    rmSync(dist, { recursive: true, force: true });
    const { time } = usageOf(projects[route], [command(workspace, 'ts-patch', 'tspc')]);
    const emitted = join(dist, route === 'plugin' ? 'stores/store0.js' : 'stores/store0.mock.js');
    assert.match(readFileSync(emitted, 'utf8'), /Store0Mock/);
    return time;
  });
  printTable(
    ['With the plugin', 'Mock files on disk', 'Ratio', 'Target', ''],
    [[duration(plugin), duration(files), ...atMost(1.3, plugin / files)]],
  );
}
