import { absolute, isSearched } from '../../disk/paths';
import { ENV_FILE, isGeneratedEnvFile } from '../../emit/generated-files';
import type { ObservedDisk } from '../../host/cache/observed-disk';

/** Enough for `packages/name/src`, and quick in a repository of any size. */
export const SEARCH_DEPTH = 3;

export function isEnvFile(path: string, disk: ObservedDisk): boolean {
  const isNamed = path.endsWith(`/${ENV_FILE}`);
  return isNamed && isGeneratedEnvFile(path, disk.readFile(path) ?? '');
}

/** The files that `traitmock types` has written in or a little below `folder`. */
export function findEnvFiles(folder: string, disk: ObservedDisk, depth = SEARCH_DEPTH): string[] {
  const below = depth === 0 ? [] : disk.getDirectories(folder).filter(isSearched);
  return [
    ...[absolute(folder, ENV_FILE)].filter((path) => isEnvFile(path, disk)),
    ...below.flatMap((name) => findEnvFiles(absolute(folder, name), disk, depth - 1)),
  ];
}
