import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigError } from '../project/config';
import { Disk } from '../project/disk';
import { type Footprint, stampOf, stillHolds } from '../project/footprint';
import type { Plan } from '../project/plan';
import { Workspace } from '../project/workspace';
import { carryOut, print, type Report } from './carry-out';
import { EXIT } from './exit-codes';
import { planGenerate } from './plan-generate';
import { planTypes } from './plan-types';

export interface WriteOptions {
  readonly project?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

export type WriteCommand = keyof typeof PLANNERS;

const PLANNERS = { types: planTypes, generate: planGenerate };

/** `traitmock types` and `traitmock generate`. Under --watch it returns only if it cannot start. */
export async function write(command: WriteCommand, options: WriteOptions): Promise<number> {
  let { report, footprint } = runOnce(command, options);
  print(report);
  if (!options.watch || report.exitCode === EXIT.usage) return report.exitCode;

  console.log('Watching for changes.');
  for (;;) {
    await changeIn(footprint);
    const earlier = report.complaints.join();
    ({ report, footprint } = runOnce(command, options));
    if (report.changes.length > 0 || report.complaints.join() !== earlier) print(report);
  }
}

export function runOnce(
  command: WriteCommand,
  { project, check }: WriteOptions,
): { report: Report; footprint: Footprint } {
  const disk = new Disk();
  const { footprint } = disk;
  let plan: Plan;
  try {
    plan = PLANNERS[command](new Workspace({ root: process.cwd(), tsconfig: project }, disk));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const complaints = [`error: ${error.message}`];
    return { report: { changes: [], complaints, summary: '', exitCode: EXIT.usage }, footprint };
  }
  const fix = `traitmock ${command}${project === undefined ? '' : ` -p ${project}`}`;
  const report = carryOut(plan, check ? fix : undefined);
  for (const { fileName } of plan.outputs) footprint.stamps[fileName] = stampOf(fileName);
  return { report, footprint };
}

/** Polling sees exactly what the run read, and works in containers and on network drives too. */
async function changeIn(footprint: Footprint): Promise<void> {
  for (;;) {
    const start = performance.now();
    if (!stillHolds(footprint)) break;
    await sleep(Math.max(250, 20 * (performance.now() - start)));
  }
  // An editor may save in several steps, and a checkout touches many files.
  await sleep(100);
}
