// The parts of `bun:test` that traitmock uses. They are those of Bun 1.5.
import type { RunBody } from '../run-body';

export interface BunTask {
  readonly name: string;
  /** Missing at the top level of a file. */
  readonly suite?: object;
  readonly file: object;
  readonly concurrent?: boolean;
  readonly result: { readonly state: string; readonly errors?: readonly unknown[] };
}

export type Declare = (...args: unknown[]) => unknown;

export interface BunTest {
  describe: Declare;
  beforeAll: Declare;
  afterAll: Declare;
  readonly aroundAll?: (
    hook: (run: RunBody, fixtures: object, suite: object) => Promise<void>,
  ) => void;
  readonly aroundEach?: (hook: (run: RunBody, context: { task: BunTask }) => Promise<void>) => void;
}

/** The exports of `bun:test`, if this is the main thread of `bun test`. */
export function bunTest(): BunTest | undefined {
  if (process.versions.bun === undefined) return undefined;
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) return undefined;
  const exported = process.getBuiltinModule('bun:test') as BunTest;
  try {
    exported.afterAll(() => {});
  } catch (error) {
    if (String(error).includes('outside of the test runner')) return undefined;
  }
  return exported;
}
