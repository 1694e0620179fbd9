import { formatProblem, type Problem } from '../model/problems';
import { shown } from '../disk/paths';
import type { OutputFile } from './output';

/**
 * The files that a command would write, and its messages. Making one changes nothing on disk. A
 * message may be in it twice.
 */
export interface Plan {
  readonly outputs: (OutputFile & { readonly mockCount: number })[];
  /** Errors in the user's sources. */
  readonly errors: string[];
  readonly warnings: string[];
}

export function emptyPlan(): Plan {
  return { outputs: [], errors: [], warnings: [] };
}

export function addProblem(
  plan: Plan,
  severity: 'error' | 'warning',
  fileName: string,
  problem: Problem,
): void {
  plan[`${severity}s`].push(formatProblem(shown(fileName), problem, severity));
}

/** A message in the compiler's layout, for what has no line of its own. */
export function warning(fileName: string, message: string, help: string): string {
  return `${shown(fileName)} - warning: ${message}\n  ${help}`;
}
