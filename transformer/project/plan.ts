import { formatProblem, type Problem } from '../model/problems';
import { relativePath } from '../disk/paths';
import type { Output } from './output';

/** What a command would write, and what it has to say. Making one changes nothing on disk. */
export interface Plan {
  readonly outputs: (Output & { readonly mockCount: number })[];
  /** Faults in the user's sources. */
  readonly errors: Set<string>;
  readonly warnings: Set<string>;
}

export function emptyPlan(): Plan {
  return { outputs: [], errors: new Set(), warnings: new Set() };
}

/** A path from the working directory, so that a terminal can follow it. */
export const shown = (path: string): string => relativePath(process.cwd(), path);

export function addProblem(
  plan: Plan,
  severity: 'error' | 'warning',
  fileName: string,
  problem: Problem,
): void {
  plan[`${severity}s`].add(formatProblem(shown(fileName), problem, severity));
}

/** A message in the compiler's layout, for what has no line of its own. */
export function warning(fileName: string, message: string, help: string): string {
  return `${shown(fileName)} - warning: ${message}\n  ${help}`;
}
