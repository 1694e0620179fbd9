import type * as TS from 'typescript';
import { absolute } from '../../disk/paths';

export type Resolution = TS.ResolvedModuleWithFailedLookupLocations;

/** `ModuleKind.CommonJS` and `ModuleKind.ESNext`, which are the same in every compiler. */
export const [COMMON_JS, ES_MODULE] = [1, 99] as [TS.ModuleKind.CommonJS, TS.ModuleKind.ESNext];

/** How one compiler finds modules under one tsconfig. All that it reads is observed. */
export interface ModuleLookup {
  findModule(name: string, from: string, mode: TS.ResolutionMode): Resolution;
  /** The file that `/// <reference types>` leads to. */
  findTypes(name: string, from: string): string | undefined;
  /** The entry points of the `types` option. */
  typeFiles(): string[];
  /** The format in which `file` imports, unless an import has chosen its own. */
  modeOf(file: string, chosen?: TS.ResolutionMode): TS.ResolutionMode;
}

/** The compiler takes the `types` option to be written in this file. */
export const typesOrigin = (options: TS.CompilerOptions): string =>
  absolute(options['configFilePath'] as string, '../__inferred type names__.ts');
