import { cameFirst } from '../../core';
import type { Scope } from '../../lifetime/scope';
import { throwAll, Tracker, type NodeInfo } from '../tracker';
import type { ErrorCopy, VitestTask, TestRunnerClass } from './internals';

export class VitestTracker extends Tracker<VitestTask> {
  /** The file whose tests are running. Before that, Vitest is collecting them. */
  private file: VitestTask | undefined;
  private readonly failures = new WeakMap<Scope, Error[]>();

  constructor(private readonly runner: TestRunnerClass) {
    super();
  }

  protected infoOf(task: VitestTask): NodeInfo<VitestTask> {
    const { name, type, suite, file } = task;
    if (task === file) return { name: '', kind: 'suite', parent: undefined };
    return { name, kind: type === 'suite' ? 'suite' : 'test', parent: suite ?? file };
  }

  protected ambientSuite(): VitestTask | undefined {
    if (this.file) return this.file;
    const { suite, file } = this.runner.getCurrentSuite();
    return suite ?? file;
  }

  protected ranTests(suite = this.runner.getCurrentSuite().file): boolean {
    return (suite?.tasks ?? []).some((task) =>
      task.type === 'suite' ? this.ranTests(task) : task.result?.state === 'pass',
    );
  }

  override isInAfterHook(scope: Scope): boolean {
    const result = this.nodeOf(scope)?.result;
    // A test has its outcome as soon as its body is over.
    return scope.kind === 'test' ? result?.state !== 'run' : result?.hooks?.afterAll === 'run';
  }

  fileOf(scope: Scope): string | undefined {
    return this.nodeOf(scope)?.file.name;
  }

  noteFailure(error: Error): void {
    const scope = this.currentScope().nearestOpen();
    if (!this.failures.has(scope)) this.failures.set(scope, []);
    this.failures.get(scope)!.push(error);
  }

  /** Puts hooks around all of the user's in a suite that is about to run. */
  follow(suite: VitestTask): void {
    const willRun = /^(run|queued)$/.test(suite.mode) && suite.result?.state !== 'fail';
    if (!willRun) return void this.finish(suite, [], true);

    const { aroundAll, aroundEach } = this.runner.getSuiteHooks(suite);
    if (suite !== suite.file) return void aroundAll.unshift((run) => this.around(suite, run));

    aroundAll.unshift(async (run) => {
      this.file = suite;
      await this.around(suite, run);
    });
    aroundEach.unshift((run, { task }) => {
      this.start(task, isConcurrent(task));
      return this.around(task, run);
    });
  }

  private async around(task: VitestTask, run: () => Promise<void>): Promise<void> {
    // The errors of earlier attempts stay in the result.
    const earlier = task.result?.errors?.length ?? 0;
    await this.within(task, run);
    await this.drain(task);

    const scope = this.scopeOf(task);
    const thrown = (task.result?.errors ?? [])
      .slice(earlier)
      .map((copy) => this.originalOf(copy, scope));
    const errors = this.finish(task, thrown, task.result?.pending === true);
    this.failures.delete(scope);
    if (task === task.file) {
      this.file = undefined;
      // The root holds what was set before this hook was loaded.
      errors.push(...this.finish(undefined, thrown));
    }
    // What is thrown from here would be listed last.
    for (const { name, message, stack } of errors.filter(cameFirst) as Error[]) {
      task.result!.errors!.splice(earlier, 0, { name, message, stack });
    }
    throwAll(errors.filter((error) => !cameFirst(error)));
  }

  /** The error that `copy` was made from, if it is one of ours. */
  private originalOf(copy: ErrorCopy | undefined, from: Scope): unknown {
    if (copy?.name === 'SuppressedError') {
      const { error, suppressed } = copy as Record<string, ErrorCopy>;
      return {
        ...copy,
        error: this.originalOf(error, from),
        suppressed: this.originalOf(suppressed, from),
      };
    }
    if (copy?.name !== 'MockError') return copy;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const original = this.failures.get(scope)?.findLast(({ stack }) => stack === copy.stack);
      if (original) return original;
    }
    return copy;
  }
}

function isConcurrent({ concurrent, suite }: VitestTask): boolean {
  return concurrent === true || (suite !== undefined && isConcurrent(suite));
}
