// The parts of jest-circus's state that traitmock uses. They are the same in Jest 29 and 30.

export interface JestHook {
  readonly type: string;
  fn: (...args: unknown[]) => unknown;
  readonly parent: DescribeBlock;
}

export interface DescribeBlock {
  readonly type: 'describeBlock';
  readonly name: string;
  readonly parent?: DescribeBlock;
  readonly children: readonly (DescribeBlock | JestTest)[];
  readonly hooks: JestHook[];
}

export interface JestTest {
  readonly type: 'test';
  readonly name: string;
  readonly parent: DescribeBlock;
  readonly concurrent: boolean;
  readonly failing: boolean;
  readonly asyncError: Error;
  readonly status: string | null | undefined;
  fn: ((...args: unknown[]) => unknown) | undefined;
  /** Each is an error, or an error paired with the place where its test or hook was declared. */
  errors: unknown[];
}

export interface JestState {
  readonly rootDescribeBlock: DescribeBlock;
  readonly currentDescribeBlock: DescribeBlock;
  readonly currentlyRunningTest: JestTest | null;
  readonly hasStarted: boolean;
  readonly unhandledErrors: unknown[];
  /** Since Jest 30.5: the blocks that are retried as a whole. */
  readonly describeRetryOptions?: WeakMap<DescribeBlock, object>;
}

export type JestMatcher = (this: unknown, received: unknown, ...args: unknown[]) => unknown;
export type JestMatchers = Record<string, JestMatcher>;

interface ExpectState {
  readonly matchers?: JestMatchers;
  readonly state?: { readonly testPath?: string };
}

const globals = globalThis as Record<symbol, unknown>;

/** Requiring jest-circus would load a second copy, and fails under pnpm; its globals always work. */
export function jestState(): JestState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).findLast(
    (symbol) => symbol.description === 'JEST_STATE_SYMBOL',
  );
  const state = key && (globals[key] as JestState | undefined);
  return Array.isArray(state?.unhandledErrors) && state.rootDescribeBlock ? state : undefined;
}

/** What all copies of `expect` share. */
export function expectState(): ExpectState | undefined {
  return globals[Symbol.for('$$jest-matchers-object')] as ExpectState | undefined;
}

/** Whether this is Jest's sandbox, under any test runner. A child process of a test is not. */
export function isInJest(): boolean {
  return Symbol.for('jest-native-promise') in globals;
}

export function testsIn(block: DescribeBlock): JestTest[] {
  return block.children.flatMap((child) => (child.type === 'test' ? child : testsIn(child)));
}

export function errorsIn(list: readonly unknown[]): unknown[] {
  return list.map((item): unknown => (Array.isArray(item) ? item[0] : item));
}
