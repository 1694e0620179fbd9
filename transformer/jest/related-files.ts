import { normalize } from 'node:path';
import { absolute, relativePath } from '../disk/paths';
import { listFolder } from '../disk/read';
import { ConfigError, Host } from '../host';
import type { Reference } from '../host/imports/scan';
import type { Project } from '../host/project';
import { usesCache } from './command-line';

const hosts = new Map<string, Host[]>();
let isChecked = false;

/** The file that the compiler takes a reference in `folder` to mean. Of several, the nearest. */
export function relatedFile(
  reference: Reference,
  folder: string,
  rootDir: string,
): string | undefined {
  const from = absolute(folder, 'index.ts');
  const found = projectsNear(folder, rootDir).flatMap((project) =>
    project.resolve(reference, from),
  );
  const distance = (file: string): number => relativePath(folder, file).split('../').length;
  const [nearest] = found.sort((a, b) => distance(a) - distance(b));
  return nearest && normalize(nearest);
}

/** Jest does not tell a resolver which tsconfig is in use: it may be the nearest, or any in `rootDir`. */
export function projectsNear(folder: string, rootDir: string): Project[] {
  return hostsFor(rootDir).flatMap((host) => {
    try {
      return host.projectFor(absolute(folder, 'index.ts'));
    } catch (error) {
      // If that tsconfig is the one in use, the run reports what is wrong with it.
      if (error instanceof ConfigError) return [];
      throw error;
    }
  });
}

function hostsFor(root: string): Host[] {
  // Jest resolves all of a run's imports in one go, and in watch mode again after each edit.
  if (!isChecked) {
    for (const host of [...hosts.values()].flat()) host.refresh();
    queueMicrotask(() => (isChecked = false));
    isChecked = true;
  }
  const create = (): Host[] =>
    [undefined, ...listFolder(root).files.filter((name) => /^tsconfig\..+\.json$/.test(name))].map(
      (tsconfig) => new Host({ root, tsconfig, cache: usesCache() }),
    );
  const known = hosts.get(root) ?? create();
  hosts.set(root, known);
  return known;
}
