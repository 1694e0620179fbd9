import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type * as ts from 'typescript';
import { aliasesOf, type Aliases } from './aliases';
import { withSlashes } from '../disk/paths';
import { digestOf } from './cache/digest';
import type { ObservedDisk } from './cache/observed-disk';
import {
  parseHost,
  pluginsOf,
  typesOrigin,
  type JestConfig,
  type ProjectConfigSet,
} from './compile/config-set';
import type { TypeScript } from './toolchain/load';

/** What the configuration comes to, as plain data that a warm run can use without the compiler. */
export interface Settings {
  /** Covers every option that bears on the output. */
  readonly digest: string;
  /** `isolatedModules`: files are translated one by one, with no type check. */
  readonly isolated: boolean;
  readonly aliases: Aliases;
  /** The files of the tsconfig that are not tests. */
  readonly sources: readonly string[];
  readonly setUpFiles: readonly string[];
  /** All test files, whether the tsconfig includes them or not. */
  readonly tests: readonly string[];
  /** The entry points of the `types` option. */
  readonly typeFiles: readonly string[];
}

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

export function readSettings(
  ts: TypeScript,
  configSet: ProjectConfigSet,
  config: JestConfig,
  disk: ObservedDisk,
): Settings {
  const { options, fileNames } = configSet.parsedTsConfig as ts.ParsedCommandLine;
  const host = { ...parseHost(ts, disk), getCurrentDirectory: () => withSlashes(config.rootDir) };
  const origin = typesOrigin(options, config.rootDir);
  const matchesAny = (patterns: readonly (string | RegExp)[], file: string): boolean =>
    patterns.some((pattern) => new RegExp(pattern).test(file));
  const isTest = (file: string): boolean =>
    !/\.d\.[cm]?ts$/.test(file) &&
    (config.testRegex.length > 0 ? matchesAny(config.testRegex, file) : configSet.isTestFile(file));

  return {
    digest: digestOf(configSet.cacheSuffix, ...pluginSources(options, origin, disk)),
    isolated: configSet.isolatedModules,
    aliases: aliasesOf(options),
    // The declarations written for editors repeat the mocks, and import every file that has one.
    sources: fileNames.filter((file) => !isTest(file) && basename(file) !== 'traitmock-env.d.ts'),
    setUpFiles: [...config.setupFiles, ...config.setupFilesAfterEnv]
      .filter((file) => EXTENSIONS.some((extension) => file.endsWith(extension)))
      .map(withSlashes),
    tests: config.roots
      .flatMap((root) => host.readDirectory(withSlashes(root), EXTENSIONS, undefined, ['**/*']))
      .filter((file) => isTest(file) && !matchesAny(config.testPathIgnorePatterns, file)),
    typeFiles: ts.getAutomaticTypeDirectiveNames(options, host).flatMap((name) => {
      const found = ts.resolveTypeReferenceDirective(name, origin, options, host);
      return found.resolvedTypeReferenceDirective?.resolvedFileName ?? [];
    }),
  };
}

function pluginSources(options: ts.CompilerOptions, origin: string, disk: ObservedDisk): string[] {
  return pluginsOf(options).flatMap(({ transform }) => {
    try {
      return (transform && disk.readFile(createRequire(origin).resolve(transform))) ?? [];
    } catch {
      // ts-patch reports a missing plugin.
      return [];
    }
  });
}
