import { posix } from 'node:path';
import { AUGMENTATIONS_FILE, isAugmentationsFile } from '../../emit/generated-files';
import { isSearched } from '../../disk/paths';
import { readText, list } from '../../disk/read';

/** Enough for `packages/name/src`, and quick in a repository of any size. */
export const SEARCH_DEPTH = 3;

export function isEnvFile(path: string): boolean {
  return path.endsWith(`/${AUGMENTATIONS_FILE}`) && isAugmentationsFile(path, readText(path) ?? '');
}

/** The files that `traitmock types` has written in or a little below `folder`. */
export function findEnvFiles(folder: string, depth = SEARCH_DEPTH): string[] {
  const here = [posix.join(folder, AUGMENTATIONS_FILE)].filter(isEnvFile);
  if (depth === 0) return here;
  const below = list(folder).directories.filter(isSearched);
  return [...here, ...below.flatMap((name) => findEnvFiles(posix.join(folder, name), depth - 1))];
}
