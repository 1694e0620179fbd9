import { absolute } from '../../disk/paths';
import { realPathOf, statsOf } from '../../disk/read';
import { digestOf } from '../../host/cache/digest';
import { Memo } from '../../host/cache/memo';
import { ObservedDisk } from '../../host/cache/observed-disk';
import { defaultCacheFolder, Store } from '../../host/cache/store';
import { Workspace } from '../../host/workspace';
import { applyOutput } from '../output';
import { emptyPlan } from '../plan';
import { findEnvFiles } from './find';

/**
 * Brings every existing traitmock-env.d.ts in or a little below `folder` up to date, and returns
 * those that changed. It creates none, never throws, and loads no compiler unless a source has
 * changed since it last ran. Processes may race: each writes the same text, atomically.
 */
export function refreshEnvFiles(folder: string, cache = true): string[] {
  const root = realPathOf(absolute(folder));
  const envFiles = findEnvFiles(root, new ObservedDisk());
  const changed: string[] = [];
  if (envFiles.length === 0) return changed;

  const store = new Store(cache && defaultCacheFolder(root));
  new Memo<true>(store, `${digestOf(root, ...envFiles)}.env`).only((disk) => {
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
