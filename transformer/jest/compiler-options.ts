import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import type { ObservedDisk } from '../host/cache/observed-disk';
import type { Config } from '../host/config';
import { typesEntry } from '../host/imports/javascript-lookup';
import type { TransformContext } from './types';

/** What Jest is about to load. In `hybrid`, a CommonJS file can `import()` an ES module. */
export type Format = 'commonjs' | 'hybrid' | 'module';

export const formatFor = (context: TransformContext): Format =>
  context.supportsStaticESM ? 'module' : context.supportsDynamicImport ? 'hybrid' : 'commonjs';

export const DISPOSABLE_LIB = 'lib.esnext.disposable.d.ts';

const FORCED = {
  ...{ sourceMap: true, inlineSources: true, inlineSourceMap: false, mapRoot: undefined },
  ...{ noEmitOnError: false, incremental: false, removeComments: false },
};

const isNodeModuleKind = (ts: Compiler, kind: TS.ModuleKind | undefined): boolean =>
  kind !== undefined && kind >= ts.ModuleKind.Node16 && kind <= ts.ModuleKind.NodeNext;

/**
 * The user's options, changed only where they would keep tests from compiling or running.
 * @param circumstances.isFive The project has TypeScript 5, whose defaults are older.
 * @param circumstances.usesBabel Babel runs after the compiler, and may be meant to translate JSX.
 */
export function optionsForTests(
  ts: Compiler,
  { parsed, path }: Config,
  disk: ObservedDisk,
  { isFive, usesBabel }: { isFive: boolean; usesBabel: boolean },
): TS.CompilerOptions {
  const options: TS.CompilerOptions = { ...parsed.options, ...FORCED };
  const keepsOldDefaults = isFive && path !== undefined;
  const {
    ES2015,
    ES2022,
    ES2023 = ES2022,
    ES2024 = ES2023,
    ES2025 = ES2024,
    ESNext,
  } = ts.ScriptTarget;

  options.target ??= keepsOldDefaults ? ES2015 : isFive ? ES2022 : ES2025;
  options.module ??= keepsOldDefaults ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  const lib = options.lib ?? [ts.getDefaultLibFileName(options)];
  options['addsDisposableLib'] = !lib.some((name) =>
    /^lib\.esnext\.(full\.|disposable\.)?d\.ts$/.test(name),
  );
  options.lib = [...new Set([...lib, DISPOSABLE_LIB])];
  // Only this target leaves `using` and decorators for Node to run.
  if (options.target === ESNext) options.target = ES2025;

  const isOldCommonJs = keepsOldDefaults && options.module === ts.ModuleKind.CommonJS;
  options.esModuleInterop ??= !isOldCommonJs;
  if (isNodeModuleKind(ts, options.module)) {
    options.moduleResolution ??= ts.ModuleResolutionKind.NodeNext;
    options.moduleDetection ??= ts.ModuleDetectionKind.Force;
  }
  options.moduleResolution ??= ts.ModuleResolutionKind[isOldCommonJs ? 'Node10' : 'Bundler'];

  const { Preserve, ReactNative, ReactJSX } = ts.JsxEmit;
  const leavesJsx = !options.jsx || options.jsx === Preserve || options.jsx === ReactNative;
  if (leavesJsx && !usesBabel) options.jsx = ReactJSX;

  // TypeScript 6 no longer takes in every @types package.
  const hasTypes = (name: string): boolean =>
    typesEntry(ts, name, options, disk)?.includes(`/@types/${name}/`) ?? false;
  const types = options.types ?? (isFive ? undefined : ['node'].filter(hasTypes));
  if (types) options.types = [...new Set([...types, ...['jest'].filter(hasTypes)])];
  return options;
}

/** The options that emit what Jest is about to load. Imports still resolve by `options`. */
export function optionsForFormat(
  ts: Compiler,
  options: TS.CompilerOptions,
  format: Format,
): TS.CompilerOptions {
  // Nothing is written, so no output can overwrite an input.
  const unchecked = { ...options, suppressOutputPathCheck: true };
  // For a file on its own, Node's kinds of module give CommonJS and leave `import()` as it is.
  if (format === 'hybrid' && isNodeModuleKind(ts, options.module)) return unchecked;
  const { Bundler, Node10 } = ts.ModuleResolutionKind;
  return {
    ...unchecked,
    module: format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    moduleResolution: options.moduleResolution === Node10 ? Node10 : Bundler,
  };
}
