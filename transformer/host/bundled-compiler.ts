// The compiler inside ts-morph, which works whichever TypeScript the user has installed.
import type * as Morph from 'ts-morph';
import type { Compiler } from '../checker/javascript';

/** Where it keeps the standard library, in memory. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

let morph: typeof Morph | undefined;
let libs: Morph.ts.ModuleResolutionHost | undefined;

/** Loads it, which a warm run must not do. */
export function bundledCompiler(): Compiler {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  morph ??= require('ts-morph') as typeof Morph;
  return morph.ts as unknown as Compiler;
}

export const isBundled = (ts: Compiler): boolean => (morph?.ts as unknown) === ts;

export function readLib(path: string): string | undefined {
  if (!morph || !path.startsWith(`${LIB_FOLDER}/lib.`)) return undefined;
  libs ??= new morph.Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libs.fileExists(path) ? libs.readFile(path) : undefined;
}
