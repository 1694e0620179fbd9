// The parts of Vitest's runner API that traitmock uses. They are the same in Vitest 4.1 and 5.
import type { RunBody } from '../run-body';

export interface VitestTask {
  readonly type: string;
  readonly name: string;
  /** Missing at the top level of a file. */
  readonly suite?: VitestTask;
  readonly file: VitestTask;
  readonly tasks?: readonly VitestTask[];
  readonly concurrent?: boolean;
  readonly mode: string;
  result?: TaskResult;
}

export interface TaskResult {
  state: string;
  pending?: boolean;
  errors?: ErrorCopy[];
  duration?: number;
  hooks?: { readonly afterAll?: string };
}

/** Vitest keeps an error as plain data. */
export interface ErrorCopy {
  readonly name?: string;
  readonly message?: string;
  readonly stack?: string | undefined;
}

export interface TestRunnerClass {
  readonly prototype: Record<
    'onBeforeRunSuite' | 'onAfterRunSuite',
    (this: unknown, suite: VitestTask) => Promise<void>
  >;
  getCurrentSuite(): { readonly suite?: VitestTask; readonly file?: VitestTask };
  getSuiteHooks(suite: VitestTask): {
    readonly aroundAll: ((run: RunBody) => Promise<void>)[];
    readonly aroundEach: ((
      run: RunBody,
      context: { readonly task: VitestTask },
    ) => Promise<void>)[];
  };
}

export interface Chai {
  readonly Assertion: { readonly prototype: Record<string, unknown> };
  readonly util: { flag(assertion: object, name: string, value?: unknown): unknown };
}

interface VitestExports {
  readonly TestRunner?: TestRunnerClass;
  readonly chai?: Chai;
}

/** Vitest cannot be required, but its workers hold its exports for `import.meta.vitest`. */
export function vitestExports(): VitestExports {
  return (globalThis as { __vitest_index__?: VitestExports }).__vitest_index__ ?? {};
}

/** Whether this is a worker of Vitest, in any version. */
export function isInVitest(): boolean {
  return '__vitest_worker__' in globalThis;
}
