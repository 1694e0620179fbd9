import { shown } from '../disk/paths';
import { applyOutput, changeFor } from '../project/output';
import type { Plan } from '../project/plan';
import { EXIT } from './exit-codes';

/** A command's output and exit code. */
export interface Report {
  /** A line for each file that changed, or would. */
  readonly changes: string[];
  readonly errorLines: string[];
  readonly summary: string;
  readonly exitCode: number;
}

const DONE = { create: 'wrote', update: 'updated', remove: 'removed' } as const;
const DUE = { create: 'missing', update: 'stale', remove: 'obsolete' } as const;

/** Writes the plan's files. Given `fix`, the command line that would write them, it only checks. */
export function applyPlan(plan: Plan, fix?: string): Report {
  const changes: string[] = [];
  const refusals: string[] = [];
  let [files, mocks] = [0, 0];
  for (const output of plan.outputs.toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
    const change = fix ? changeFor(output) : applyOutput(output);
    const name = shown(output.fileName);
    if (change.kind === 'refused') {
      const verb = output.text ? 'written' : 'removed';
      refusals.push(`${name} - error: it cannot be ${verb}, because ${change.reason}`);
      continue;
    }
    if (change.kind !== 'none') changes.push(`${(fix ? DUE : DONE)[change.kind]} ${name}`);
    if (output.text) files += 1;
    mocks += output.mockCount;
  }

  const isStale = fix !== undefined && changes.length > 0;
  const errors = [...new Set(plan.errors), ...refusals];
  const total = `${count(mocks, 'mock')} in ${count(files, 'file')}`;
  const state = errors.length > 0 ? `, ${count(errors.length, 'error')}` : ', up to date';
  return {
    changes,
    errorLines: [...new Set(plan.warnings), ...errors],
    summary: isStale
      ? `${count(changes.length, 'file')} out of date. Run \`${fix}\`.`
      : `${total}${changes.length > 0 && errors.length === 0 ? '' : state}.`,
    exitCode: Math.max(
      isStale ? EXIT.stale : EXIT.ok,
      plan.errors.length > 0 ? EXIT.sourceErrors : EXIT.ok,
      refusals.length > 0 ? EXIT.notWritten : EXIT.ok,
    ),
  };
}

export function print({ changes, errorLines, summary }: Report): void {
  if (errorLines.length > 0) console.error(errorLines.join('\n'));
  if (summary) console.log([...changes, summary].join('\n'));
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
