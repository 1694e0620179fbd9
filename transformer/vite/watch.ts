import { AUGMENTATIONS_FILE } from '../emit/generated-files';
import { refreshEnvFiles } from '../project/env/refresh';
import { absolute } from '../disk/paths';
import type { MockCompiler } from './mock-compiler';
import type { Vitest } from './vite-api';

const INPUT = /\.([cm]?tsx?|json)$/;
/** Long enough for the rerun to have started. */
const ENV_DELAY = 300;

/**
 * Vite knows nothing of type-only imports. So after each edit this tells it of the files whose mocks
 * have changed, as if they had been edited too. Returns a way to watch more files.
 */
export function followEdits(
  { config, vite: { watcher } }: Vitest,
  root: string,
  compiler: () => MockCompiler | undefined,
): (files: string[]) => void {
  if (!config.watch) return () => {};
  let timer: NodeJS.Timeout | undefined;

  watcher.on('all', (event: string, path: string) => {
    const file = absolute(path);
    if (!INPUT.test(file) || file.endsWith(`/${AUGMENTATIONS_FILE}`)) return;
    for (const stale of compiler()?.update(file, event === 'change') ?? []) {
      watcher.emit('change', stale);
    }
    clearTimeout(timer);
    timer = setTimeout(() => refreshEnvFiles(root), ENV_DELAY).unref();
  });
  return (files) => void watcher.add(files);
}
