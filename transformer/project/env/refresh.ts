import { absolute } from '../../disk/paths';
import { realPathOf, statsOf } from '../../disk/read';
import { digestOf } from '../../host/cache/digest';
import { Memo } from '../../host/cache/memo';
import { ObservedDisk } from '../../host/cache/observed-disk';
import { defaultCacheFolder, Store } from '../../host/cache/store';
import { Thread } from '../../host/thread/thread';
import { Workspace } from '../../host/workspace';
import { applyOutput } from '../output';
import { emptyPlan } from '../plan';
import { findEnvFiles } from './find';

/** From here on, an exit code says that the process was told to stop. */
const FIRST_SIGNAL_CODE = 129;

let hasThread = false;

/**
 * Brings every existing traitmock-env.d.ts in or a little below `folder` up to date, and returns
 * those that changed. It creates none, never throws, and loads no compiler unless a source has
 * changed since it last ran. Processes may race: each writes the same text, atomically.
 */
export function refreshEnvFiles(folder: string, cache = true): string[] {
  const { root, envFiles, memo } = findWithMemo(folder, cache);
  const changed: string[] = [];
  memo?.only((disk) => {
    const plan = emptyPlan();
    try {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- this loads the compiler
      const { EnvRenderer } = require('./render') as typeof import('./render');
      const renderer = new EnvRenderer(new Workspace({ root }, disk));
      renderer.render(renderer.existing(envFiles), plan);
    } catch {
      // Tests do not depend on the file, and `traitmock types` explains what is wrong.
    }
    for (const output of plan.outputs.filter(({ fileName }) => statsOf(fileName))) {
      const { kind } = applyOutput(output);
      if (kind === 'update') changed.push(output.fileName);
      disk.noteWritten(output.fileName, kind !== 'refused');
    }
    return true;
  });
  return changed;
}

/** The same in a thread, since tests do not read these files. The process waits for it at its end. */
export function refreshEnvFilesInBackground(folder: string, cache: boolean): void {
  const { memo } = findWithMemo(folder, cache);
  if (!memo || memo.known('')) return;
  // Each thread would hold a compiler, and a workspace can have many projects.
  const thread = !hasThread && Thread.start(require.resolve('./refresh-thread'), { folder, cache });
  if (!thread) return void refreshEnvFiles(folder, cache);
  hasThread = true;
  process.once('exit', (code) => {
    if (code < FIRST_SIGNAL_CODE && !thread.waitUntilIdle()) refreshEnvFiles(folder, cache);
  });
}

/** There is a memo only if there are files. */
function findWithMemo(
  folder: string,
  cache: boolean,
): { root: string; envFiles: string[]; memo?: Memo<true> } {
  const root = realPathOf(absolute(folder));
  const envFiles = findEnvFiles(root, new ObservedDisk());
  if (envFiles.length === 0) return { root, envFiles };
  const store = new Store(cache && defaultCacheFolder(root));
  return { root, envFiles, memo: new Memo(store, `${digestOf(root, ...envFiles)}.env`) };
}
