import { posix } from 'node:path';
import { absolute, foldersUpFrom, isSearched, shown } from '../disk/paths';
import { bundledCompiler } from './bundled-compiler';
import { ObservedDisk } from './cache/observed-disk';
import { type Config, ConfigError, findConfig, loadConfig, usable } from './config';
import type { Compilation } from './settings';

export interface WorkspaceOptions {
  /** Where the search for a tsconfig starts, and what `tsconfig` is relative to. */
  readonly root: string;
  /** A tsconfig or its folder. */
  readonly tsconfig?: string;
}

const DEFAULT_OPTIONS = { module: 'preserve', jsx: 'preserve', strict: true, noEmit: true };

/** The tsconfigs round one folder, as the bundled compiler reads them when they are first wanted. */
export class Workspace {
  private readonly ts = bundledCompiler();
  private readonly configs = new Map<string, Config>();
  private top: Config | undefined;

  constructor(
    private readonly options: WorkspaceOptions,
    readonly disk = new ObservedDisk(),
  ) {}

  /** The tsconfig that was named or found, or else the defaults. Throws a `ConfigError`. */
  get main(): Config {
    return (this.top ??= this.findMain());
  }

  get isNamed(): boolean {
    return this.options.tsconfig !== undefined;
  }

  configAt(path: string): Config {
    const { ts, disk, configs } = this;
    const config = configs.get(path) ?? usable(ts, loadConfig(ts, disk, { path }));
    configs.set(path, config);
    return config;
  }

  defaultConfig(folder: string): Config {
    const exclude = ['dist', ...this.packagesBelow(folder)];
    const json = { compilerOptions: DEFAULT_OPTIONS, exclude };
    return loadConfig(this.ts, this.disk, { folder, json });
  }

  packagesBelow(folder: string): string[] {
    const { disk } = this;
    return disk
      .getDirectories(folder)
      .filter(isSearched)
      .map((name) => absolute(folder, name))
      .filter((path) => disk.realpath(path) === path)
      .flatMap((path) =>
        disk.fileExists(`${path}/package.json`) ? path : this.packagesBelow(path),
      );
  }

  /** A tsconfig and all that it references, each after its own references. */
  withReferences(config: Config, seen = new Set<Config>()): Config[] {
    if (seen.has(config)) return [];
    seen.add(config);
    const referenced = (config.parsed.projectReferences ?? []).flatMap((reference) => {
      const path = this.ts.resolveProjectReferencePath(reference);
      if (this.disk.fileExists(path)) return this.withReferences(this.configAt(path), seen);
      const [from, to] = [config.path ?? '', path].map(shown);
      throw new ConfigError(`${from} references ${to}, which does not exist. Correct the path.`);
    });
    return [...referenced, config];
  }

  /** The tsconfigs that may speak for the files of a folder, the likeliest first. */
  candidatesFor(folder: string): Config[] {
    const nearest = !this.isNamed && findConfig(folder, this.disk);
    const tops = nearest ? [this.configAt(nearest), this.main] : [this.main];
    return [...new Set(tops.flatMap((top) => this.withReferences(top)))];
  }

  configFor(file: string): Config {
    const candidates = this.candidatesFor(posix.dirname(file));
    return closestTo(file, candidates, ({ parsed }) => parsed.fileNames) ?? this.main;
  }

  compilationOf(config: Config): Compilation {
    const references = this.withReferences(config).filter((other) => other !== config);
    const { folder: root, parsed } = config;
    return { ts: this.ts, root, parsed, references: references.map((other) => other.parsed) };
  }

  private findMain(): Config {
    const { disk, options } = this;
    const root = disk.realpath(absolute(options.root));
    if (options.tsconfig === undefined) {
      const found = findConfig(root, disk);
      if (found) return this.configAt(found);
      const top = foldersUpFrom(root).find((above) => disk.fileExists(`${above}/package.json`));
      return this.defaultConfig(top ?? root);
    }
    const named = absolute(root, options.tsconfig);
    const path = disk.directoryExists(named) ? `${named}/tsconfig.json` : named;
    if (!path.endsWith('.json') && disk.fileExists(path)) {
      throw new ConfigError(
        `${options.tsconfig} is not a tsconfig. Give a .json file or its folder.`,
      );
    }
    return this.configAt(absolute(disk.realpath(posix.dirname(path)), posix.basename(path)));
  }
}

/** The candidate that has `file`, or failing that the one with the most files near it. */
export function closestTo<T>(
  file: string,
  candidates: readonly T[],
  filesOf: (candidate: T) => readonly string[],
): T | undefined {
  for (const place of foldersUpFrom(file)) {
    const count = (candidate: T): number =>
      filesOf(candidate).filter((name) => name === place || name.startsWith(`${place}/`)).length;
    const [closest] = candidates.toSorted((a, b) => count(b) - count(a));
    if (closest && count(closest) > 0) return closest;
  }
  return candidates[0];
}
