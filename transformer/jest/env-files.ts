import { dirname, resolve } from 'node:path';
import { refreshEnvFiles, refreshEnvFilesInBackground } from '../project/env/refresh';
import { foldersUpFrom } from '../disk/paths';
import { statsOf } from '../disk/read';
import { flags, isWatching, usesCache } from './command-line';
import { isJestWorker } from './workers/mailbox';

let hasStarted = false;

/**
 * Refreshes an existing traitmock-env.d.ts. Only Jest's main process loads a preset, which makes
 * that the place for it: a `globalSetup` would give way to the user's own.
 */
export function keepEnvFilesFresh(): void {
  // Jest loads the preset again for each of its projects.
  if (hasStarted || isJestWorker()) return;
  hasStarted = true;

  const values = flags();
  if (values['showConfig'] ?? values['listTests'] ?? values['clearCache']) return;
  const folder = packageOf([values['rootDir'], values['config']]);
  if (!isWatching()) return refreshEnvFilesInBackground(folder, usesCache());
  const refresh = (cache = true): void => {
    const start = performance.now();
    refreshEnvFiles(folder, cache);
    const pause = Math.min(5000, Math.max(1000, 20 * (performance.now() - start)));
    setTimeout(refresh, pause).unref();
  };
  refresh(usesCache());
}

/** A preset is not told its `rootDir`, so this goes by the command line and the working folder. */
function packageOf(hints: unknown[]): string {
  const named = hints.find((hint) => typeof hint === 'string' && statsOf(hint));
  const path = resolve(typeof named === 'string' ? named : '.');
  const start = statsOf(path)?.isFile() ? dirname(path) : path;
  return foldersUpFrom(start).find((folder) => statsOf(resolve(folder, 'package.json'))) ?? start;
}
