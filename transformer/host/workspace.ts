import { posix } from 'node:path';
import { absolute, foldersUpFrom, isSearched, shown } from '../disk/paths';
import { bundledCompiler } from './bundled-compiler';
import { ObservedDisk } from './cache/observed-disk';
import {
  type Config,
  ConfigError,
  type ConfigSource,
  findConfig,
  folderOf,
  loadConfig,
  usable,
} from './config';
import type { NativeConfig } from './native/config';
import type { Compilation } from './settings';

export interface WorkspaceOptions {
  /** Where the search for a tsconfig starts, and what `tsconfig` is relative to. */
  readonly root: string;
  /** A tsconfig or its folder. */
  readonly tsconfig?: string;
}

const DEFAULT_OPTIONS = { module: 'preserve', jsx: 'preserve', strict: true, noEmit: true };

/** The tsconfigs round one folder, each read when it is first wanted. */
export class Workspace {
  private readonly configs = new Map<string, Config>();
  /** For those that the native compiler has read: its reading, and the bundled compiler's. */
  private readonly readings = new Map<Config, { native: NativeConfig; bundled(): Config }>();
  private top: Config | undefined;

  /** @param prefersNative Lets the project's TypeScript 7 read them, and then make its models. */
  constructor(
    private readonly options: WorkspaceOptions,
    readonly disk = new ObservedDisk(),
    private readonly prefersNative = false,
  ) {}

  /** The tsconfig that was named or found, or else the defaults. Throws a `ConfigError`. */
  get main(): Config {
    return (this.top ??= this.findMain());
  }

  get isNamed(): boolean {
    return this.options.tsconfig !== undefined;
  }

  configAt(path: string): Config {
    const config = this.configs.get(path) ?? this.load({ path });
    this.configs.set(path, config);
    return config;
  }

  defaultConfig(folder: string): Config {
    const exclude = ['dist', ...this.packagesBelow(folder)];
    const json = { compilerOptions: DEFAULT_OPTIONS, exclude };
    return this.load({ folder, json });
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
    const referenced = (config.parsed.projectReferences ?? []).flatMap(({ path: named }) => {
      const path = named.endsWith('.json') ? named : absolute(named, 'tsconfig.json');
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
    const parsedOf = (each: Config): Config['parsed'] =>
      (this.readings.get(each)?.bundled() ?? each).parsed;
    return {
      root: config.folder,
      native: this.readings.get(config)?.native,
      get ts() {
        return bundledCompiler();
      },
      get parsed() {
        return parsedOf(config);
      },
      references: references.map(parsedOf),
    };
  }

  private load(source: ConfigSource): Config {
    let read: Config | undefined;
    const bundled = (): Config =>
      (read ??= usable(bundledCompiler(), loadConfig(bundledCompiler(), this.disk, source)));
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
    const { loadNativeConfig } = require('./native/config') as typeof import('./native/config');
    const native = this.prefersNative && loadNativeConfig(this.disk, source);
    if (!native) return bundled();
    const config: Config = {
      path: source.path,
      folder: folderOf(source),
      parsed: native.parsed,
      get bases() {
        return bundled().bases;
      },
      selects: (file) => bundled().selects(file),
    };
    this.readings.set(config, { native, bundled });
    return config;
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
