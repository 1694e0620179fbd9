import { isWatching } from './command-line';
import type { TransformerOptions } from './types';
import { isJestWorker } from './workers/mailbox';

/** Each takes in the edits to one project's files, and returns whether there were any. */
export const refreshers = new Set<() => boolean>();
let revision = 0;

export function takeInEdits(): void {
  for (const refresh of refreshers) if (refresh()) revision += 1;
}

/**
 * When one process serves several runs, Jest keeps the output of a file until that very file is
 * edited. It files this output under its serialised configuration, which it works out before each
 * test file: a revision in there is the one way to make it ask again.
 */
export function noticeEdits(options: TransformerOptions): void {
  if (!mayRunAgain()) return;
  const toJSON = (): object => {
    takeInEdits();
    return { ...options, revision };
  };
  Object.defineProperty(options, 'toJSON', { configurable: true, value: toJSON });
}

/** Jest does not tell a transformer of watch mode, which a script can also start with `runCLI`. */
export function mayRunAgain(): boolean {
  const main = require.main?.filename ?? '';
  if (isJestWorker()) return false;
  return (
    !/[\\/]jest(-cli)?[\\/]bin[\\/]/.test(main) ||
    isWatching() ||
    process.getActiveResourcesInfo().includes('FSEventWrap')
  );
}
