import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { ENV_FILE } from '../emit/generated-files';
import type { CachedModule } from './cache/code-cache';
import { digestOf } from './cache/digest';
import type { ObservedDisk } from './cache/observed-disk';
import { aliasesOf, type Aliases } from './imports/aliases';
import { lookupFor } from './imports/module-resolver';
import type { NativeConfig } from './native/config';

/** A compiler, and the configuration that it has read for one project. */
export interface Compilation {
  readonly ts: Compiler;
  readonly root: string;
  readonly parsed: TS.ParsedCommandLine;
  /** Set where TypeScript 7 makes the models. Reading `ts` or `parsed` may then load a compiler. */
  readonly native?: NativeConfig;
  /** The projects whose sources stand in for their output. */
  readonly references?: readonly TS.ParsedCommandLine[];
  /** What a test runner knows besides. */
  readonly tests?: readonly string[];
  readonly setUpFiles?: readonly string[];
  readonly checksTypes?: boolean;
  /** Covers whatever bears on the adapter's output apart from the compiler options. */
  readonly digest?: string;
  /** Code of the user's sees the syntax trees, and may read their JSDoc. */
  readonly hasPlugins?: boolean;
  /** For a compiler other than the bundled one. */
  readonly saveCodeCache?: CachedModule['saveCodeCache'];
}

/** What a compilation comes to, as plain data that a warm run can use without the compiler. */
export interface Settings {
  /** Covers every option that bears on the output. */
  readonly digest: string;
  readonly checksTypes: boolean;
  readonly readsJavaScript: boolean;
  readonly forcesModules: boolean;
  readonly aliases: Aliases;
  /** The files of the tsconfig that are not among `tests`. */
  readonly sources: readonly string[];
  readonly setUpFiles: readonly string[];
  /** The runner's test files, whether the tsconfig includes them or not. */
  readonly tests: readonly string[];
  /** The entry points of the `types` option. */
  readonly typeFiles: readonly string[];
}

const FORCE_MODULES = 3 as TS.ModuleDetectionKind.Force;

export function settingsOf(compilation: Compilation, disk: ObservedDisk): Settings {
  const { native, references = [], tests = [], setUpFiles = [], digest = '' } = compilation;
  const { options, fileNames } = native?.parsed ?? compilation.parsed;
  const compiler = native ? JSON.stringify(native.install) : compilation.ts.version;
  const referenced = references.map((other) => [other.options, other.fileNames]);
  const testFiles = new Set(tests);
  return {
    digest: digestOf(compiler, digest, JSON.stringify([options, referenced])),
    checksTypes: compilation.checksTypes ?? false,
    readsJavaScript: options.allowJs ?? options.checkJs ?? false,
    forcesModules: options.moduleDetection === FORCE_MODULES,
    aliases: aliasesOf(options),
    // The declarations written for editors repeat the mocks, and import every file that has one.
    sources: fileNames.filter((file) => !testFiles.has(file) && posix.basename(file) !== ENV_FILE),
    setUpFiles,
    tests,
    typeFiles: lookupFor(compilation, disk).typeFiles(),
  };
}
