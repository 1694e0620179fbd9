import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../host/cache/digest';
import { Memo } from '../host/cache/memo';
import { type ObservedDisk, stillHold } from '../host/cache/observed-disk';
import { defaultCacheFolder, Store } from '../host/cache/store';
import { ConfigError } from '../host/config';
import { Workspace } from '../host/workspace';
import type { Plan } from '../project/plan';
import { applyPlan, print, type Report } from './apply-plan';
import { EXIT } from './exit-codes';
import { pathArgument } from './shell';

export interface WriteOptions {
  readonly project?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly cache?: boolean;
}

export type WriteCommand = keyof typeof PLANNERS;

/* eslint-disable @typescript-eslint/no-require-imports -- these load the compiler */
const PLANNERS = {
  types: () => (require('./plan-types') as typeof import('./plan-types')).planTypes,
  generate: () => (require('./plan-generate') as typeof import('./plan-generate')).planGenerate,
};
/* eslint-enable @typescript-eslint/no-require-imports */

/** `traitmock types` and `traitmock generate`. Under --watch it returns only if it cannot start. */
export async function write(command: WriteCommand, options: WriteOptions): Promise<number> {
  let { report, disk } = runOnce(command, options);
  print(report);
  if (!options.watch || report.exitCode === EXIT.usage) return report.exitCode;

  console.log('Watching for changes.');
  for (;;) {
    await changeIn(disk);
    const earlier = report.errorLines.join();
    ({ report, disk } = runOnce(command, options));
    if (report.changes.length > 0 || report.errorLines.join() !== earlier) print(report);
  }
}

export function runOnce(
  command: WriteCommand,
  { project, check, cache }: WriteOptions,
): { report: Report; disk: ObservedDisk } {
  const root = process.cwd();
  const store = new Store(cache && defaultCacheFolder(root));
  const memo = new Memo<Plan>(store, `${digestOf(root, project ?? '')}.${command}`);
  const { disk } = memo;
  let plan: Plan;
  try {
    plan = memo.only(() => PLANNERS[command]()(new Workspace({ root, tsconfig: project }, disk)));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const errorLines = [`error: ${error.message}`];
    return { report: { changes: [], errorLines, summary: '', exitCode: EXIT.usage }, disk };
  }
  const fix = `traitmock ${command}${project === undefined ? '' : ` -p ${pathArgument(project)}`}`;
  const report = applyPlan(plan, check ? fix : undefined);
  for (const { fileName } of plan.outputs) disk.noteWritten(fileName);
  return { report, disk };
}

/** Polling sees exactly what the run read, and works in containers and on network drives too. */
async function changeIn({ observations }: ObservedDisk): Promise<void> {
  for (;;) {
    const start = performance.now();
    if (!stillHold(observations)) break;
    await sleep(Math.max(250, 20 * (performance.now() - start)));
  }
  // An editor may save in several steps, and a checkout touches many files.
  await sleep(100);
}
