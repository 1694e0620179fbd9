import type * as ts from 'typescript';
import type { TypeScript } from '../toolchain/load';

export type Format = 'commonjs' | 'module';

export interface Circumstances {
  readonly hasConfigFile: boolean;
  /** Babel runs after the compiler, and may be meant to translate JSX. */
  readonly usesBabel: boolean;
  readonly hasTypes: (name: string) => boolean;
}

const isNodeModuleKind = (ts: TypeScript, kind: ts.ModuleKind | undefined): boolean =>
  kind !== undefined && kind >= ts.ModuleKind.Node16 && kind <= ts.ModuleKind.NodeNext;

/** The user's options, changed only where they would keep tests from compiling or running. */
export function optionsForTests(
  ts: TypeScript,
  written: ts.CompilerOptions,
  { hasConfigFile, usesBabel, hasTypes }: Circumstances,
): ts.CompilerOptions {
  const options = { ...written, sourceMap: true, noEmitOnError: false, incremental: false };
  const isSix = !ts.versionMajorMinor.startsWith('5.');
  const keepsOldDefaults = hasConfigFile && !isSix;

  options.target ??= keepsOldDefaults
    ? ts.ScriptTarget.ES2015
    : isSix
      ? ts.ScriptTarget.ES2025
      : ts.ScriptTarget.ES2022;
  options.module ??= keepsOldDefaults ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  options.lib = [
    ...new Set([
      ...(options.lib ?? [ts.getDefaultLibFileName(options)]),
      'lib.esnext.disposable.d.ts',
    ]),
  ];
  // Only this target leaves `using` and decorators for Node to run.
  if (options.target === ts.ScriptTarget.ESNext) options.target = ts.ScriptTarget.ES2022;

  const isOldCommonJs = keepsOldDefaults && options.module === ts.ModuleKind.CommonJS;
  if (!isOldCommonJs) options.esModuleInterop ??= true;
  if (isNodeModuleKind(ts, options.module)) {
    options.moduleResolution ??= ts.ModuleResolutionKind.NodeNext;
    options.moduleDetection ??= ts.ModuleDetectionKind.Force;
  }
  options.moduleResolution ??= ts.ModuleResolutionKind[isOldCommonJs ? 'Node10' : 'Bundler'];

  const { Preserve, ReactNative, ReactJSX } = ts.JsxEmit;
  const leavesJsx = !options.jsx || options.jsx === Preserve || options.jsx === ReactNative;
  if (leavesJsx && !usesBabel) options.jsx = ReactJSX;

  // TypeScript 6 no longer takes in every @types package.
  const types = options.types ?? (isSix ? ['node'].filter(hasTypes) : undefined);
  if (types) options.types = [...new Set([...types, ...['jest'].filter(hasTypes)])];
  return options;
}

/** The options that emit what Jest is about to load. Imports still resolve by `options`. */
export function optionsForFormat(
  ts: TypeScript,
  options: ts.CompilerOptions,
  format: Format,
): ts.CompilerOptions {
  const { Bundler, Node10 } = ts.ModuleResolutionKind;
  return {
    ...options,
    module: format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    moduleResolution: options.moduleResolution === Node10 ? Node10 : Bundler,
    // Nothing is written, so no output can overwrite an input.
    suppressOutputPathCheck: true,
  };
}

/** Complaints that ES syntax is being turned into CommonJS, which is Jest's choice, not the user's. */
export const ABOUT_FORMAT: ReadonlySet<number> = new Set([1286, 1287, 1293, 1295]);
