// The parts of Jest's interfaces that the adapter uses. Jest is no dependency, even for its types.

/** A project's configuration, as Jest has normalised it. */
export interface JestConfig {
  readonly rootDir: string;
  readonly cwd: string;
  readonly cache: boolean;
  readonly cacheDirectory: string;
  readonly globals: Record<string, unknown>;
  readonly roots: readonly string[];
  readonly testMatch: readonly string[];
  readonly testRegex: readonly (string | RegExp)[];
  readonly testPathIgnorePatterns: readonly string[];
  readonly setupFiles: readonly string[];
  readonly setupFilesAfterEnv: readonly string[];
}

export interface TransformContext {
  readonly config: JestConfig;
  readonly configString: string;
  readonly transformerConfig: unknown;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
}

export interface Transformed {
  readonly code: string;
  readonly map?: object | string | null;
}

export type Step<T> = (source: string, path: string, context: TransformContext) => T;

export interface Transformer {
  readonly canInstrument?: boolean;
  readonly getCacheKey?: Step<string>;
  readonly getCacheKeyAsync?: Step<Promise<string>>;
  readonly process: Step<Transformed>;
  readonly processAsync?: Step<Promise<Transformed>>;
}

/** `transformer`, or ts-jest's options, such as `tsconfig`, `diagnostics` and `astTransformers`. */
export type TransformerOptions = Record<string, unknown>;
