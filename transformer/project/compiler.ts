import * as morph from 'ts-morph';
import type * as TS from 'typescript';
import type { Compiler } from '../generator';
import type { Listing } from '../disk/read';

/** The compiler inside ts-morph, which works whichever TypeScript the user has installed. */
export const ts = morph.ts as unknown as Compiler;

/** Where ts-morph keeps the standard library, in memory. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

let libs: morph.ts.ModuleResolutionHost | undefined;

export function readLib(path: string): string | undefined {
  if (!path.startsWith(`${LIB_FOLDER}/lib.`)) return undefined;
  libs ??= new morph.Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libs.fileExists(path) ? libs.readFile(path) : undefined;
}

/** What a tsconfig's `include` and `exclude` come to. */
export interface Patterns {
  readonly folder: string;
  readonly extensions: readonly string[];
  readonly exclude: readonly string[] | undefined;
  readonly include: readonly string[];
}

// The two functions below use internals, which are safe because ts-morph pins their version.

/** The files that the patterns select from the folders as `list` describes them. */
export function matchFiles(
  { folder, extensions, exclude, include }: Patterns,
  list: (folder: string) => Listing,
  realpath: (path: string) => string,
): string[] {
  const { matchFiles: match } = ts as unknown as { matchFiles: (...args: unknown[]) => string[] };
  const isCaseSensitive = ts.sys.useCaseSensitiveFileNames;
  const depth = undefined;
  return match(
    folder,
    extensions,
    exclude,
    include,
    isCaseSensitive,
    folder,
    depth,
    list,
    realpath,
  );
}

/** The files that `file` imports, each with the specifier that names it. */
export function importsOf(program: TS.Program, file: TS.SourceFile): [string, TS.SourceFile][] {
  type Visit = (resolution: TS.ResolvedModuleWithFailedLookupLocations, name: string) => void;
  const internals = program as unknown as {
    forEachResolvedModule(visit: Visit, file: TS.SourceFile): void;
  };
  const imports: [string, TS.SourceFile][] = [];
  internals.forEachResolvedModule(({ resolvedModule }, specifier) => {
    const target = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    if (target) imports.push([specifier, target]);
  }, file);
  return imports;
}
