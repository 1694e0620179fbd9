import { absolute, isSearched, isSource, isTest, relativePath, shown } from '../disk/paths';
import { type Config, ConfigError } from '../host/config';
import type { Workspace } from '../host/workspace';
import { pathArgument } from './shell';

const FIXTURE = /(^|\/)(__)?fixtures?(__)?\//;

/** A package's tsconfigs, and the source files that none of them selects. */
export interface PackageProjects {
  /** The projects to work on, each after those that it references. */
  readonly configs: readonly Config[];
  /** The package's other tsconfigs, whose files are left alone. */
  readonly others: readonly Config[];
  /** All the package's TypeScript files, apart from declarations. */
  readonly sources: readonly string[];
  /** Those that no tsconfig selects, such as tests outside `include`. */
  readonly unselected: readonly string[];
}

/**
 * Finds the projects to work on. Unless a tsconfig was named, other tsconfigs count too: all of
 * them if there is no main one, and otherwise those with tests.
 */
export function findProjects(workspace: Workspace): PackageProjects {
  const { main } = workspace;
  const configs = main.path ? workspace.withReferences(main) : [];
  const { sources, configPaths } = walk(workspace, configs);
  const found = configPaths.flatMap((path) => readable(workspace, path));
  const bases = new Set([...configs, ...found].flatMap((config) => config.bases));
  const claimed = new Set(configs.flatMap(({ parsed }) => parsed.fileNames));
  const others: Config[] = [];

  for (const config of found) {
    if (configs.includes(config) || isOnlyBase(config, bases)) continue;
    const unclaimed = config.parsed.fileNames.filter((file) => !claimed.has(file));
    const isWanted = !main.path || unclaimed.some((file) => isTestIn(workspace, file));
    if (workspace.isNamed || !isWanted || FIXTURE.test(from(workspace, config.path))) {
      others.push(config);
    } else {
      configs.push(config);
      for (const file of unclaimed) claimed.add(file);
    }
  }
  if (configs.length === 0)
    return { configs: [withoutConfig(workspace)], others, sources, unselected: [] };
  for (const file of others.flatMap(({ parsed }) => parsed.fileNames)) claimed.add(file);
  return { configs, others, sources, unselected: sources.filter((file) => !claimed.has(file)) };
}

/** Throws at the top of a monorepo, where finding no files would look like being up to date. */
function withoutConfig(workspace: Workspace): Config {
  const { main } = workspace;
  const [first] = main.parsed.fileNames.length === 0 ? workspace.packagesBelow(main.folder) : [];
  if (!first) return main;
  throw new ConfigError(
    `there is no tsconfig.json here, only packages below. Run this in each, or with -p ${pathArgument(shown(first))}.`,
  );
}

export function isTestIn(workspace: Workspace, file: string): boolean {
  return isTest(from(workspace, file));
}

const from = (workspace: Workspace, path = ''): string => relativePath(workspace.main.folder, path);

/** Whether it only holds shared options. It then selects every file by default, not by intent. */
function isOnlyBase({ path = '', parsed }: Config, bases: ReadonlySet<string>): boolean {
  const { include, files } = parsed.raw as { include?: unknown; files?: unknown };
  return bases.has(path) && !path.endsWith('/tsconfig.json') && !include && !files;
}

function readable(workspace: Workspace, path: string): Config[] {
  try {
    const config = workspace.configAt(path);
    workspace.withReferences(config);
    return [config];
  } catch (error) {
    if (error instanceof ConfigError) return [];
    throw error;
  }
}

/** Lists sources and tsconfigs, skipping build output and other packages. */
function walk(
  { main, disk }: Workspace,
  configs: readonly Config[],
): { sources: string[]; configPaths: string[] } {
  const outDirs = configs.map(({ parsed }) => parsed.options.outDir);
  const outputs = new Set([absolute(main.folder, 'dist'), ...outDirs]);
  const starts = new Set([main.folder, ...configs.map(({ folder }) => folder)]);
  const folders = new Set(starts);
  const sources: string[] = [];
  const configPaths: string[] = [];
  for (const folder of folders) {
    const { files, directories } = disk.list(folder);
    if (!starts.has(folder) && files.includes('package.json')) continue;
    for (const name of files) {
      if (isSource(name)) sources.push(absolute(folder, name));
      else if (/^tsconfig(\..+)?\.json$/.test(name)) configPaths.push(absolute(folder, name));
    }
    for (const name of directories.filter(isSearched)) {
      const path = absolute(folder, name);
      if (!outputs.has(path) && disk.realpath(path) === path) folders.add(path);
    }
  }
  return { sources, configPaths };
}
