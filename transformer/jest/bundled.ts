// The preset without ts-jest or ts-patch: the bundled compiler, and no type check.
import { resolve } from 'node:path';
import { isDeclaration, isTest, relativePath } from '../disk/paths';
import { bundledCompiler, saveBundledCodeCache } from '../host/bundled-compiler';
import type { ObservedDisk } from '../host/cache/observed-disk';
import { hasTypeScript5, usable } from '../host/config';
import { adaptedForNative } from '../host/native/config';
import { configForTests, filesOfJest, type JestCompilation } from './compilation';
import { formatFor, optionsForTests } from './compiler-options';
import { hoistJestCalls } from './hoist';
import { setUpError } from './set-up-error';
import { sourceText } from './source-text';
import { forJest, transpile } from './transpile';
import { describeMisfit, type Misfit } from './ts-jest/preflight';
import type { JestConfig, TransformerOptions } from './types';

export function loadBundled(
  misfit: Misfit,
  jest: JestConfig,
  { tsconfig, ...options }: TransformerOptions,
  disk: ObservedDisk,
): JestCompilation {
  const overrides =
    typeof tsconfig === 'object' ? (tsconfig as Record<string, unknown>) : undefined;
  const wanted =
    ['astTransformers', 'babelConfig', 'stringifyContentPathRegex'].find((name) => options[name]) ??
    (overrides?.['isolatedModules'] === false && 'isolatedModules: false');
  if (wanted)
    throw setUpError(
      describeMisfit(`The option \`${wanted}\` needs ts-jest and ts-patch:`, misfit),
    );

  const ts = bundledCompiler();
  const { rootDir, cwd } = jest;
  const named =
    typeof tsconfig === 'string'
      ? resolve(
          cwd,
          tsconfig.replace(/^<rootDir>/, () => rootDir),
        )
      : undefined;
  const config = usable(ts, configForTests(ts, disk, rootDir, named, overrides));
  const isFive = hasTypeScript5(config.folder, disk);
  const adapted = optionsForTests(ts, config, disk, { isFive, usesBabel: false });
  const parsed = { ...config.parsed, options: adapted };
  const host = {
    getNewLine: () => '\n',
    getCurrentDirectory: () => cwd,
    getCanonicalFileName: String,
  };

  return {
    ...filesOfJest(ts, disk, jest, (file) => isTest(relativePath(rootDir, file))),
    ts,
    parsed,
    native: adaptedForNative(disk, config, parsed, overrides),
    transformerFor: (project) => ({
      process(source, path, context) {
        if (isDeclaration(path)) return { code: '' };
        const [text, format] = [sourceText(source, path), formatFor(context)];
        const output = transpile(project, text, path, format, { before: [hoistJestCalls(ts)] });
        if (jest.cache) saveBundledCodeCache('compiling');
        if (output.diagnostics.length === 0) return { code: forJest(output, path) };
        throw setUpError(ts.formatDiagnosticsWithColorAndContext(output.diagnostics, host));
      },
    }),
  };
}
