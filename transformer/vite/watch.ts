import { absolute } from '../disk/paths';
import { ENV_FILE } from '../emit/generated-files';
import type { ServedFiles } from './served-files';
import type { Vitest } from './vite-api';

const INPUT = /\.([cm]?[jt]sx?|json)$/;
/** Long enough for the rerun to have started. */
const ENV_DELAY = 300;

/**
 * Vite knows nothing of type-only imports. So after each edit this tells it of the files whose mocks
 * have changed, as if they had been edited too.
 */
export function followEdits(
  { config, vite: { watcher } }: Vitest,
  served: ServedFiles,
  refreshEnvFiles: () => void,
): void {
  if (!config.watch) return;
  let timer: NodeJS.Timeout | undefined;
  const watched = new Set<string>();
  served.onInputs = (files) =>
    watcher.add(files.filter((file) => !watched.has(file) && watched.add(file)));

  watcher.on('all', (_event: string, path: string) => {
    const file = absolute(path);
    if (!INPUT.test(file) || file.endsWith(`/${ENV_FILE}`)) return;
    for (const stale of served.update(file)) watcher.emit('change', stale);
    clearTimeout(timer);
    timer = setTimeout(refreshEnvFiles, ENV_DELAY).unref();
  });
}
