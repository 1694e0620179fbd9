import type { TsJestTransformOptions as Context } from 'ts-jest';
import { dropStaleProjects, projectFor } from './projects';

/** ts-jest's options, such as `tsconfig`, `diagnostics` and `astTransformers`. */
type TransformerOptions = Record<string, unknown>;

/** The part of Jest's transformer interface that this module fills in. */
interface Transformer {
  getCacheKey(source: string, path: string, context: object): string;
  process(source: string, path: string, context: object): { code: string };
  processAsync(source: string, path: string, context: object): Promise<{ code: string }>;
}

/**
 * The preset's transformer. Name it in `transform` to pass ts-jest's options.
 *
 * @example
 * transform: { '\\.[cm]?tsx?$': ['traitmock/jest-transformer', { tsconfig: 'tsconfig.test.json' }] }
 */
function createTransformer(options: TransformerOptions = {}): Transformer {
  const { revision: _revision, ...written } = options;
  if (process.argv.some((arg) => /^--watch(All|-all)?(=true)?$/.test(arg))) noticeEdits(options);
  return {
    getCacheKey: (source, path, context: Context) =>
      projectFor(context.config, written).cacheKey(source, path, context),
    process: (source, path, context: Context) =>
      projectFor(context.config, written).transformer.process(source, path, context),
    processAsync: (source, path, context: Context) =>
      projectFor(context.config, written).transformer.processAsync(source, path, context),
  };
}

// Under `--watch --runInBand` one process serves every run, and Jest keeps the output of a file
// until that very file is edited. It files this output under its serialised configuration, which
// it works out before each test file: a revision in there is the one way to make it ask again.
function noticeEdits(options: TransformerOptions): void {
  Object.defineProperty(options, 'toJSON', {
    configurable: true,
    value: () => ({ ...options, revision: dropStaleProjects() }),
  });
}

export = { createTransformer };
