import { failProcess } from '../../core';
import type { Callback } from '../../engine/entry';
import type { Scope } from '../../lifetime/scope';
import { asOneError, inOrderOfTime, Tracker, type NodeInfo } from '../tracker';

/** Node's one class for tests, suites and hooks. These parts are the same in Node 20 to 24. */
export interface TestClass {
  readonly name: string;
  readonly parent: TestClass | null;
  readonly reportedType?: string;
  readonly hookType?: string;
  /** Of a hook: the test or suite that has it. */
  readonly parentTest?: TestClass | null;
  readonly concurrency: number;
  readonly skipped: boolean;
  error: (Error & { readonly code?: string; readonly failureType?: string }) | null;
  run: (this: TestClass, ...args: unknown[]) => unknown;
  postRun: (this: TestClass, ...args: unknown[]) => unknown;
  runInAsyncScope: (
    this: TestClass,
    fn: Callback,
    receiver?: unknown,
    ...args: unknown[]
  ) => unknown;
  createHook?(type: 'after', body: () => unknown, options: object): unknown;
  fail(error: unknown): void;
  diagnostic(message: string): void;
}

export class NodeTracker extends Tracker<TestClass> {
  private isFollowing = false;

  protected infoOf(test: TestClass): NodeInfo<TestClass> | undefined {
    const { name, parent } = test;
    return parent ? { name, kind: isSuite(test) ? 'suite' : 'test', parent } : undefined;
  }

  protected ambientSuite(): undefined {
    return undefined;
  }

  /** Until Node has been seen to end a test, all that is set is left to the end of the process. */
  protected ranTests(): boolean {
    return !this.isFollowing;
  }

  follow(prototype: TestClass): void {
    const { run, runInAsyncScope, postRun } = prototype;
    if (![run, runInAsyncScope, postRun].every((method) => typeof method === 'function')) return;
    const runTest = (test: TestClass, args: unknown[]): unknown => {
      if (test.hookType !== undefined) return run.apply(test, args);
      const scope = this.scopeOf(test);
      if (test.parent && !test.skipped) this.drainAfter(test);
      const running = this.context.run(scope, run.bind(test, ...args));
      // The root runs whenever it is out of tests, but is reported only once the process is idle.
      if (test.parent === null) for (const resource of scope.resources) resource.unref?.();
      return running;
    };
    const enter = (test: TestClass): Scope => {
      const owner = this.ownerOf(test);
      const isTest = owner?.parent && !isSuite(owner) && !owner.skipped;
      if (isTest && !this.scopeOf(owner).ended) this.start(owner, isConcurrent(owner));
      if (test.hookType?.startsWith('after')) this.startAfterHooks(owner);
      return this.scopeOf(owner);
    };
    // Bound functions add no frames to the stacks that users read.
    const runInContext = this.context.run.bind(this.context) as Callback;
    const verify = (test: TestClass): void => this.verify(test);

    prototype.run = function (...args) {
      return runTest(this, args);
    };
    prototype.runInAsyncScope = function (fn, receiver, ...args) {
      // Node goes back to the context in which the test or hook was declared.
      const body = fn.bind(receiver, ...args);
      return runInAsyncScope.call(this, runInContext, undefined, enter(this), body);
    };
    prototype.postRun = function (...args) {
      verify(this);
      return postRun.apply(this, args);
    };
  }

  /** `postRun` cannot wait, so a hook does. */
  private drainAfter(test: TestClass): void {
    try {
      test.createHook?.('after', () => this.drain(test), { parent: test, hookType: 'after' });
    } catch {
      // An error here would hang the run. Without the hook, only the waiting is lost.
    }
  }

  private ownerOf(test: TestClass): TestClass | undefined {
    if (test.hookType === undefined) return test;
    if (test.parentTest && !test.hookType.endsWith('Each')) return test.parentTest;
    // A hook that runs for each test knows that test only by its context.
    return this.nodeOf(this.context.getStore());
  }

  private verify(test: TestClass): void {
    this.isFollowing = true;
    const { error } = test;
    const thrown = error?.code === 'ERR_TEST_FAILURE' ? error.cause : error;
    const errors = this.finish(test, error ? [thrown] : [], test.skipped);
    if (errors.length === 0) return;

    // The root's own failure would go unreported.
    if (test.parent === null) return failProcess(errors);
    // A failed verification is the failure that `expectFailure` asks for.
    if (error?.failureType === 'expectedFailure') test.error = null;
    if (test.error === null) test.fail(asTestFailure(asOneError(errors)));
    // Node keeps one error a test, and prints no stack for its own, such as a timeout.
    else if (!(thrown instanceof Error))
      test.diagnostic(String((asOneError(errors) as Error).stack));
    else {
      const first = asOneError(inOrderOfTime([thrown], errors));
      if (first !== thrown) test.error = asTestFailure(first);
    }
  }
}

/** Reporters look for the cause inside the wrapper that Node puts around what a test throws. */
function asTestFailure(cause: unknown): Error {
  const error = new Error((cause as Error).message, { cause });
  return Object.assign(error, { code: 'ERR_TEST_FAILURE', failureType: 'testCodeFailure' });
}

function isSuite(test: TestClass): boolean {
  return test.reportedType === 'suite';
}

function isConcurrent({ parent }: TestClass): boolean {
  return parent !== null && (parent.concurrency > 1 || isConcurrent(parent));
}
