import { posix } from 'node:path';
import type * as TS from 'typescript';
import { ts } from './compiler';
import { type Config, ConfigError, defaultConfig, findConfig, readConfig } from './config';
import { Disk } from './disk';
import { absolute, foldersUpFrom, relativePath } from '../disk/paths';
import { neededFiles, Project } from './project';

export interface WorkspaceOptions {
  /** Where the search for a tsconfig starts, and what `tsconfig` is relative to. */
  readonly root: string;
  /** A tsconfig or its folder. */
  readonly tsconfig?: string;
}

/** The projects round one folder. Everything is read when it is first wanted. */
export class Workspace {
  private readonly configs = new Map<string, Config>();
  private readonly projects = new Map<Config, Project>();
  private top: Config | undefined;

  constructor(
    private readonly options: WorkspaceOptions,
    readonly disk = new Disk(),
  ) {}

  /** The tsconfig that was named or found, or else the defaults. Throws a `ConfigError`. */
  get main(): Config {
    return (this.top ??= this.findMain());
  }

  get isNamed(): boolean {
    return this.options.tsconfig !== undefined;
  }

  readonly configAt = (path: string): Config => {
    const config = this.configs.get(path) ?? readConfig(path, this.disk);
    this.configs.set(path, config);
    return config;
  };

  /** A tsconfig and all that it references, each after its own references. */
  withReferences(config: Config, seen = new Set<Config>()): Config[] {
    if (seen.has(config)) return [];
    seen.add(config);
    const referenced = (config.parsed.projectReferences ?? []).flatMap((reference) => {
      const path = ts.resolveProjectReferencePath(reference);
      if (this.disk.fileExists(path)) return this.withReferences(this.configAt(path), seen);
      const [from, to] = [config.path ?? '', path].map((file) => relativePath('.', file));
      throw new ConfigError(`${from} references ${to}, which does not exist. Correct the path.`);
    });
    return [...referenced, config];
  }

  /** The tsconfig that selects `file`, or failing that the one whose files are closest to it. */
  configFor(file: string): Config {
    const nearest = !this.isNamed && findConfig(posix.dirname(file), this.disk);
    const tops = nearest ? [this.configAt(nearest), this.main] : [this.main];
    const candidates = tops.flatMap((top) => this.withReferences(top));
    const owner = candidates.find((config) => config.selects(file));
    if (owner) return owner;
    for (const folder of foldersUpFrom(posix.dirname(file))) {
      const count = ({ parsed }: Config): number =>
        parsed.fileNames.filter((name) => name.startsWith(`${folder}/`)).length;
      const [closest] = candidates.toSorted((a, b) => count(b) - count(a));
      if (closest && count(closest) > 0) return closest;
    }
    return tops[0] ?? this.main;
  }

  /**
   * What `analyseFile` needs for any file, inside `include` or not. `text` stands in for its
   * content until it is refreshed.
   */
  load(path: string, text?: string): { program: TS.Program; file: TS.SourceFile } {
    const name = absolute(this.options.root, path);
    const config = this.configFor(name);
    const project =
      this.projects.get(config) ?? this.createProject(config, neededFiles(config, this.disk));
    this.projects.set(config, project);
    project.add(name, text);
    const file = project.program.getSourceFile(name);
    if (!file) throw new Error(`${name} cannot be read as a TypeScript file.`);
    return { program: project.program, file };
  }

  /** Takes note that a file was edited. */
  refresh(path: string): void {
    const name = absolute(this.options.root, path);
    if (name.endsWith('.json')) return this.reset();
    for (const project of this.projects.values()) project.refresh(name);
  }

  /** Starts afresh, as is needed when a file has been added or removed. */
  reset(): void {
    this.configs.clear();
    this.projects.clear();
    this.top = undefined;
  }

  /** A project that the workspace does not keep, so that its memory can go when the caller is done. */
  createProject(config: Config, roots: Iterable<string>): Project {
    return new Project(config, new Set(roots), this.disk, this.configAt);
  }

  private findMain(): Config {
    const { disk, options } = this;
    const root = disk.realpath(absolute(options.root));
    if (options.tsconfig === undefined) {
      const found = findConfig(root, disk);
      return found ? this.configAt(found) : defaultConfig(packageFolder(root, disk), disk);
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

function packageFolder(folder: string, disk: Disk): string {
  return foldersUpFrom(folder).find((above) => disk.fileExists(`${above}/package.json`)) ?? folder;
}
