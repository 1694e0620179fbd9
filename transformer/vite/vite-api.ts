// The parts of Vite and Vitest that the plugin uses. Neither is a dependency, even for its types.
import type { EventEmitter } from 'node:events';

export interface Vitest {
  readonly config: { readonly watch: boolean; readonly cache?: unknown };
  readonly vite: { readonly watcher: EventEmitter & { add(paths: string[]): unknown } };
}

type Feature = { readonly enabled?: boolean };

type DefineCacheKey = (key: (file: { sourceCode: string }) => false | undefined) => void;

export interface VitestContext {
  readonly vitest: Vitest;
  readonly project: {
    readonly config: {
      setupFiles: string[];
      readonly browser?: Feature;
      readonly typecheck?: Feature;
    };
    readonly vite: { readonly config: { readonly root: string } };
  };
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name in Vitest 4. */
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

interface ViteTransformContext {
  readonly environment: { readonly config: { readonly root: string } };
  error(message: string, position: { line: number; column: number }): never;
}

export interface Plugin {
  readonly name: string;
  readonly enforce: 'pre';
  readonly apply: 'serve';
  configureVitest(context: VitestContext): void;
  configResolved(config: { plugins: { transform?: unknown }[] }): void;
  readonly transform: {
    readonly order: 'pre';
    handler(
      this: ViteTransformContext,
      code: string,
      id: string,
    ): { code: string; map: object } | null;
  };
}
