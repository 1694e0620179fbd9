import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Disk } from '../disk';
import { absolute, foldersUpFrom } from '../../disk/paths';
import { readText, statsOf, realPathOf } from '../../disk/read';
import { writeAtomically } from '../../disk/write';
import { type Footprint, stampOf, stillHolds } from '../footprint';
import { applyOutput } from '../output';
import { emptyPlan } from '../plan';
import { findEnvFiles } from './find';

/**
 * Brings every existing traitmock-env.d.ts in or a little below `folder` up to date, and returns
 * those that changed. It creates none, never throws, and loads no compiler unless a source has
 * changed since it last ran. Processes may race: each writes the same text, atomically.
 */
export function refreshEnvFiles(folder: string): string[] {
  try {
    const root = realPathOf(absolute(folder));
    const envFiles = findEnvFiles(root);
    if (envFiles.length === 0) return [];
    const record = recordFile(root, envFiles);
    return isFresh(record) ? [] : regenerate(root, envFiles, record);
  } catch {
    // Tests do not depend on the file, and `traitmock types` explains what is wrong.
    return [];
  }
}

function regenerate(root: string, envFiles: string[], record: string): string[] {
  /* eslint-disable @typescript-eslint/no-require-imports -- these load the compiler */
  const { Workspace } = require('../workspace') as typeof import('../workspace');
  const { EnvRenderer } = require('./render') as typeof import('./render');
  /* eslint-enable @typescript-eslint/no-require-imports */
  const disk = new Disk();
  // Another build of traitmock may write another text.
  disk.readFile(absolute(__filename));
  disk.readFile(absolute(__dirname, '../../../.built'));
  const plan = emptyPlan();
  try {
    const renderer = new EnvRenderer(new Workspace({ root }, disk));
    renderer.render(renderer.existing(envFiles), plan);
  } catch {
    // A broken tsconfig is recorded like any result, so that it is not parsed on every run.
  }

  const changed: string[] = [];
  for (const fileName of envFiles) disk.footprint.stamps[fileName] = stampOf(fileName);
  for (const output of plan.outputs.filter(({ fileName }) => statsOf(fileName))) {
    const { kind } = applyOutput(output);
    if (kind === 'update') changed.push(output.fileName);
    disk.footprint.stamps[output.fileName] = kind === 'refused' ? '' : stampOf(output.fileName);
  }
  save(record, disk.footprint);
  return changed;
}

function recordFile(root: string, envFiles: string[]): string {
  const name = createHash('sha1')
    .update([__dirname, ...envFiles].join('\0'))
    .digest('hex');
  const modules = foldersUpFrom(root)
    .map((folder) => join(folder, 'node_modules'))
    .find(statsOf);
  return join(modules ? join(modules, '.cache') : tmpdir(), 'traitmock', `${name}.json`);
}

function isFresh(record: string): boolean {
  try {
    return stillHolds(JSON.parse(readText(record) ?? '') as Footprint);
  } catch {
    return false;
  }
}

function save(record: string, footprint: Footprint): void {
  try {
    mkdirSync(dirname(record), { recursive: true });
    writeAtomically(record, JSON.stringify(footprint));
  } catch {
    // The next run is slower, and no more.
  }
}
