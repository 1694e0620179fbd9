import { posix } from 'node:path';
import type { Compiler } from '../checker/javascript';
import {
  absolute,
  isDeclaration,
  isSource,
  isTest,
  relativePath,
  withSlashes,
} from '../disk/paths';
import type { ObservedDisk } from '../host/cache/observed-disk';
import { type Config, loadConfig, matchFiles } from '../host/config';
import type { Project } from '../host/project';
import type { Compilation } from '../host/settings';
import type { JestConfig, Transformer } from './types';

/** One Jest project on one of the two compilers. */
export interface JestCompilation extends Compilation {
  transformerFor(project: Project): Transformer;
}

/** The tsconfig that ts-jest's option `tsconfig` comes to: a path, or options on top of the nearest. */
export function configForTests(
  ts: Compiler,
  disk: ObservedDisk,
  rootDir: string,
  named: string | undefined,
  overrides: object | undefined,
): Config {
  const folder = absolute(rootDir);
  const path = named ? absolute(named) : ts.findConfigFile(folder, disk.fileExists);
  const config = loadConfig(ts, disk, path ? { path } : { folder, json: {} }, overrides);
  if (named || config.parsed.fileNames.length > 0) return config;

  // A tsconfig of references alone has no settings: they are in the files beside it.
  const parts = (config.parsed.projectReferences ?? [])
    .filter(({ path }) => posix.dirname(path) === config.folder && disk.fileExists(path))
    .map(({ path }) => loadConfig(ts, disk, { path }, overrides))
    .sort((a, b) => b.parsed.fileNames.length - a.parsed.fileNames.length);
  const hasTests = ({ parsed }: Config): boolean =>
    parsed.fileNames.some((file) => isTest(relativePath(folder, file)));
  return parts.find(hasTests) ?? parts[0] ?? config;
}

/** What Jest's configuration says of the project's files. */
export function filesOfJest(
  ts: Compiler,
  disk: ObservedDisk,
  config: JestConfig,
  fitsTestMatch: (file: string) => boolean,
): Pick<Compilation, 'root' | 'tests' | 'setUpFiles'> {
  // On Windows, Jest has turned the slashes in these patterns into backslashes.
  const matchesAny = (patterns: readonly (string | RegExp)[], file: string): boolean =>
    patterns.some((pattern) =>
      [file, file.replaceAll('/', '\\')].some((path) => new RegExp(pattern).test(path)),
    );
  const { roots, testRegex, testPathIgnorePatterns, setupFiles, setupFilesAfterEnv } = config;
  const extensions = ['.ts', '.tsx', '.mts', '.cts'];
  return {
    root: absolute(config.rootDir),
    tests: roots
      .flatMap((root) => matchFiles(ts, [absolute(root), extensions, undefined, ['**/*']], disk))
      .filter((file) => (testRegex.length > 0 ? matchesAny(testRegex, file) : fitsTestMatch(file)))
      .filter((file) => !isDeclaration(file) && !matchesAny(testPathIgnorePatterns, file)),
    setUpFiles: [...setupFiles, ...setupFilesAfterEnv].filter(isSource).map(withSlashes),
  };
}
