import { dirname, join } from 'node:path';
import type { ConfigSet, TsJestTransformerOptions, TsJestTransformOptions } from 'ts-jest';
import type * as ts from 'typescript';
import { isTest, relativePath, withSlashes } from '../../disk/paths';
import type { Listing } from '../../disk/read';
import type { ObservedDisk } from '../cache/observed-disk';
import type { Toolchain, TypeScript } from '../toolchain/load';
import { optionsForTests } from './compiler-options';

export type JestConfig = TsJestTransformOptions['config'];

export type ProjectConfigSet = ConfigSet & {
  readonly parsedTsConfig: ts.ParsedCommandLine;
  createTsError(diagnostics: readonly ts.Diagnostic[]): Error;
};

type MatchFiles = (
  folder: string,
  extensions: readonly string[],
  excludes: readonly string[] | undefined,
  includes: readonly string[],
  caseSensitive: boolean,
  currentFolder: string,
  depth: number | undefined,
  list: (folder: string) => Listing,
  realpath: (path: string) => string,
) => string[];

export function parseHost(ts: TypeScript, disk: ObservedDisk): ts.ParseConfigHost {
  // `ts.sys.readDirectory` is this function over a file system that cannot be observed.
  const { matchFiles } = ts as unknown as { matchFiles: MatchFiles };
  const { useCaseSensitiveFileNames } = ts.sys;
  return {
    ...disk,
    useCaseSensitiveFileNames,
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      matchFiles(
        folder,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        folder,
        depth,
        disk.list,
        disk.realpath,
      ),
  };
}

/** The file that the compiler takes the `types` option to be written in. */
export const typesOrigin = (options: ts.CompilerOptions, rootDir: string): string =>
  withSlashes(join(configFolder(options, rootDir), '__inferred type names__.ts'));

export const configFolder = ({ configFilePath }: ts.CompilerOptions, rootDir: string): string =>
  typeof configFilePath === 'string' ? dirname(configFilePath) : rootDir;

/** ts-jest's reading of its options, with the tsconfig read through `disk` and made fit for tests. */
export function createConfigSet(
  { ts, tsJest, compiler }: Toolchain,
  config: JestConfig,
  options: TsJestTransformerOptions,
  disk: ObservedDisk,
): ProjectConfigSet {
  const rootDir = withSlashes(config.rootDir);
  const host = { ...parseHost(ts, disk), getCurrentDirectory: () => rootDir };

  function parse(inline: object | undefined, named: string | undefined): ts.ParsedCommandLine {
    const file = named ? withSlashes(named) : ts.findConfigFile(rootDir, disk.fileExists);
    const read = file ? ts.readConfigFile(file, disk.readFile) : {};
    if (read.error) return { errors: [read.error], fileNames: [], options: {} };
    const json = (read.config ?? {}) as { compilerOptions?: object };
    json.compilerOptions = { ...json.compilerOptions, ...inline };
    const parsed = ts.parseJsonConfigFileContent(
      json,
      host,
      file ? dirname(file) : rootDir,
      undefined,
      file,
    );

    const part = file && !named && parsed.fileNames.length === 0 && partForTests(parsed, file);
    if (part) return parse(inline, part);

    const origin = typesOrigin(parsed.options, rootDir);
    const adapted = optionsForTests(ts, parsed.options, {
      hasConfigFile: file !== undefined,
      usesBabel: Boolean(options.babelConfig),
      hasTypes: (name) =>
        ts
          .resolveTypeReferenceDirective(name, origin, parsed.options, host)
          .resolvedTypeReferenceDirective?.resolvedFileName?.includes(`/@types/${name}/`) ?? false,
    });
    // Without this, ts-patch searches for a tsconfig whenever a Program is built.
    adapted.configFilePath ??= `${rootDir}/tsconfig.json`;
    adapted.plugins = pluginsOf(adapted).filter((plugin) => !isOwnPlugin(plugin));
    return { ...parsed, options: adapted };
  }

  /** A tsconfig of references alone has no settings: they are in the files beside it. */
  function partForTests(solution: ts.ParsedCommandLine, file: string): string | undefined {
    const parts = (solution.projectReferences ?? [])
      .map(({ path }) => path)
      .filter((path) => dirname(path) === dirname(file) && disk.fileExists(path))
      .map((path) => ({ path, files: parse(undefined, path).fileNames }))
      .sort((a, b) => b.files.length - a.files.length);
    const hasTests = ({ files }: { files: string[] }): boolean =>
      files.some((name) => isTest(relativePath(rootDir, name)));
    return (parts.find(hasTests) ?? parts[0])?.path;
  }

  class TestConfigSet extends tsJest.ConfigSet {
    protected override _resolveTsConfig(inline?: object, named?: string): ts.ParsedCommandLine {
      return parse(inline, named);
    }
  }
  const globals = { ...config.globals, 'ts-jest': { useESM: true, ...options, compiler } };
  return new TestConfigSet({ ...config, globals }) as ConfigSet as ProjectConfigSet;
}

type Plugin = ts.PluginImport & { transform?: string; transformProgram?: boolean };

export const pluginsOf = (options: ts.CompilerOptions): Plugin[] =>
  (options.plugins ?? []) as Plugin[];

// The preset adds the mocks itself, so the plugin that a tsconfig lists for tspc must not.
const isOwnPlugin = ({ transform = '' }: Plugin): boolean =>
  /(^|[\\/])traitmock[\\/](dist[\\/])?transformer\b/.test(transform);
