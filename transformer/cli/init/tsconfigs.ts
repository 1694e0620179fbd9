import { posix } from 'node:path';
import { isSource } from '../../disk/paths';
import { type Config, ConfigError } from '../../host/config';
import type { Workspace } from '../../host/workspace';
import { isTestIn, findProjects } from '../find-projects';

/** A package's tsconfigs, by what they are for. */
export class Tsconfigs {
  readonly main: Config;
  /** Those that `types` and `generate` work on, which are those that an editor uses. */
  readonly primary: readonly Config[];
  readonly others: readonly Config[];
  /** All the package's TypeScript files, apart from declarations. */
  readonly sources: readonly string[];

  /** Throws a `ConfigError` if the main tsconfig is unusable. */
  constructor(private readonly workspace: Workspace) {
    const { configs, others, sources } = findProjects(workspace);
    this.main = workspace.main;
    this.primary = configs;
    this.others = others;
    this.sources = sources;
  }

  /** Whether `--project` chose the main one. */
  get isNamed(): boolean {
    return this.workspace.isNamed;
  }

  /** The one that has the tests, or would have. */
  get forTests(): Config {
    return this.primary.find((config) => this.takesTests(config)) ?? this.main;
  }

  /** Nothing, if there is no usable tsconfig at that path or in that folder. */
  at(path: string): Config | undefined {
    try {
      return this.workspace.configAt(path.endsWith('.json') ? path : `${path}/tsconfig.json`);
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  }

  /** Its sources that are not tests. */
  nonTestSourcesOf({ parsed }: Config): string[] {
    return parsed.fileNames.filter((file) => isSource(file) && !this.isTest(file));
  }

  /** Whether it selects a test or, in a package that has none yet, would select any. */
  takesTests(config: Config): boolean {
    if (this.sources.some(this.isTest)) return config.parsed.fileNames.some(this.isTest);
    const folder = posix.dirname(this.nonTestSourcesOf(config)[0] ?? `${config.folder}/src/a.ts`);
    return ['test', 'spec'].every((kind) => config.selects(`${folder}/a.${kind}.ts`));
  }

  private readonly isTest = (file: string): boolean => isTestIn(this.workspace, file);
}
