import type * as TS from 'typescript';
import { isAnnotated } from '../analysis/analyse-tags';
import type { Compiler } from '../checker/javascript';
import { isGeneratedEnvFile } from '../emit/generated-files';
import { inPlaceInsertions } from '../emit/in-place';
import { applyInsertions } from '../emit/insertions';
import { completeCalls } from './calls';
import { restoreDiagnostics } from './diagnostics';
import {
  type ExtendedProgram,
  type ExtendedFile,
  type Extensions,
  type SourceFileCache,
  replacementFor,
} from './extension';
import { analyseFile } from './file-models';
import { restoreOutput } from './output';

export interface ExtendOptions {
  /** Which of the annotated files to extend. By default, all. */
  readonly filter?: (file: TS.SourceFile) => boolean;
  /** Saves parsing and binding a file again while its extended text stays the same. */
  readonly cache?: SourceFileCache;
  /** What a file imports in place of `'traitmock'`, if it cannot resolve that. */
  readonly runtimeSpecifier?: (fileName: string) => string | undefined;
}

/**
 * A program in which annotated files declare their mocks, and whose output has the specs that calls
 * need. Its diagnostics include the generator's, and they and its source maps refer to the user's
 * own text. Without tags, it is `program`.
 */
export function extendProgram(
  ts: Compiler,
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  options: ExtendOptions = {},
): TS.Program {
  const tagged = declareMocks(ts, program, host, options);
  completeCalls(ts, tagged);
  return tagged.program;
}

/** The first half of `extendProgram`: the program in which the types of calls can be read. */
export function declareMocks(
  ts: Compiler,
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  options: ExtendOptions = {},
): ExtendedProgram {
  const replacements = new Map<TS.SourceFile, TS.SourceFile>();
  const extensions = new Map<string, ExtendedFile>();
  for (const original of program.getSourceFiles()) {
    if (isGeneratedEnvFile(original.fileName, original.text)) {
      replacements.set(original, replacementFor(ts, original, 'export {};', options.cache));
    } else if (isAnnotated(program, original) && options.filter?.(original) !== false) {
      const extension = extend(ts, program, original, options);
      if (!extension) continue;
      replacements.set(original, extension.extended);
      extensions.set(original.fileName, extension);
    }
  }
  const extensionOf: Extensions = (file) => file && extensions.get(file.fileName);
  if (replacements.size === 0) return { program, extensionOf };

  // ts-patch would run the plugins again.
  const { originalCreateProgram = ts.createProgram } = ts as {
    originalCreateProgram?: typeof ts.createProgram;
  };
  const compilerOptions = program.getCompilerOptions();
  const extended = originalCreateProgram({
    rootNames: program.getRootFileNames(),
    options: compilerOptions,
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    host: replacingHost(program, host ?? ts.createCompilerHost(compilerOptions), replacements),
    oldProgram: program,
  });

  restoreDiagnostics(ts, extended, extensionOf);
  restoreOutput(ts, extended, extensionOf);
  return { program: extended, extensionOf };
}

function extend(
  ts: Compiler,
  program: TS.Program,
  original: TS.SourceFile,
  options: ExtendOptions,
): ExtendedFile | undefined {
  const model = analyseFile(ts, program, original);
  if (model.mocks.length + model.problems.length === 0) return undefined;
  const runtimeSpecifier = options.runtimeSpecifier?.(original.fileName);
  const insertions = inPlaceInsertions(model, { types: true, keepConst: true, runtimeSpecifier });
  const extended =
    insertions.length > 0
      ? replacementFor(ts, original, applyInsertions(original.text, insertions), options.cache)
      : original;
  const syntaxErrors = program.getSyntacticDiagnostics(original);
  return { original, extended, model, insertions, syntaxErrors };
}

/** Serves the files that `program` has already parsed and bound, or their replacements. */
function replacingHost(
  program: TS.Program,
  host: TS.CompilerHost,
  replacements: ReadonlyMap<TS.SourceFile, TS.SourceFile>,
): TS.CompilerHost {
  const known = (fileName: string): TS.SourceFile | undefined => {
    const file = program.getSourceFile(fileName);
    // A second copy of a package is a view of the first, which the new program makes for itself.
    const { redirectInfo } = (file ?? {}) as { redirectInfo?: { unredirected: TS.SourceFile } };
    return file && (replacements.get(file) ?? redirectInfo?.unredirected ?? file);
  };
  const overrides = {
    getSourceFile: (fileName, ...rest) => known(fileName) ?? host.getSourceFile(fileName, ...rest),
    getSourceFileByPath: undefined,
    // Under --watch this hook would stop watching every file that is replaced.
    onReleaseOldSourceFile: undefined,
    onReleaseParsedCommandLine: undefined,
  } satisfies Partial<TS.CompilerHost> & Record<string, unknown>;
  return Object.assign(Object.create(host) as TS.CompilerHost, overrides);
}
