import { atEndOfMochaSuite, failSuite } from '../../core';
import type { Scope } from '../../lifetime/scope';
import { asOneError, inOrderOfTime, Tracker, type NodeInfo } from '../tracker';
import type { Done, Mocha, MochaRunner, MochaSuite, MochaTest } from './internals';

/**
 * Patches Mocha's runner. Root hooks are not enough: Mocha reports a test before its `afterEach`
 * hooks, and abandons the suite when one of them throws.
 */
export class MochaTracker extends Tracker<MochaSuite | MochaTest> {
  /** The errors of failed hooks, and those that Mocha caught between tests. */
  private shown: unknown[] = [];
  /** The last runner to have started a suite. */
  private runner: MochaRunner | undefined;
  private root: MochaSuite | undefined;

  constructor(private readonly mocha: Mocha) {
    super();
  }

  protected infoOf({
    title,
    type,
    parent,
  }: MochaSuite | MochaTest): NodeInfo<MochaSuite> | undefined {
    return parent && { name: title, kind: type ?? 'suite', parent };
  }

  /** Only the interface knows which `describe` is open, so this sees where a hook would go. */
  protected ambientSuite(): MochaSuite | undefined {
    const { before, suiteSetup } = globalThis as { before?: () => void; suiteSetup?: () => void };
    const { prototype } = this.mocha.Suite;
    const { beforeAll } = prototype;
    const asked: MochaSuite[] = [];
    prototype.beforeAll = function () {
      asked.push(this);
    };
    try {
      (before ?? suiteSetup)?.();
    } finally {
      prototype.beforeAll = beforeAll;
    }
    return asked[0];
  }

  protected ranTests(suite = this.root): boolean {
    // Without a run, the hook is loaded in a process that does something else.
    if (suite === undefined) return true;
    if (this.isDryRun()) return false;
    const { tests, suites } = suite;
    return (
      tests.some(({ state }) => state === 'passed') || suites.some((each) => this.ranTests(each))
    );
  }

  fileOf(scope: Scope): string | undefined {
    return this.nodeOf(scope)?.file;
  }

  /** A dry run reports every test as passed, and runs none. */
  private isDryRun(): boolean {
    return this.runner?._opts?.dryRun === true;
  }

  followSuites(): void {
    const { prototype } = this.mocha.Runner;
    const { hook, fail, runSuite } = prototype;
    const runHooks = (runner: MochaRunner, name: string, done: Done): void => {
      const owner = name.endsWith('Each') ? runner.test : runner.suite;
      if (name.startsWith('after')) this.startAfterHooks(owner);
      const drained: Done = (...outcome) => void this.afterDrain(owner, () => done(...outcome));
      this.within(owner, () => hook.call(runner, name, name === 'afterAll' ? drained : done));
    };
    // Mocha runs no hook of a suite whose tests are all filtered out.
    const finishUnhooked = (runner: MochaRunner, suite: MochaSuite): void =>
      failSuite(runner, suite, this.finish(suite, []));
    const noteRun = (runner: MochaRunner, suite: MochaSuite): void => {
      this.runner = runner;
      if (suite.parent === undefined) this.root = suite;
    };
    const note = (error: unknown): void => void this.shown.push(error);

    prototype.hook = function (name, done) {
      runHooks(this, name, done);
    };
    prototype.runSuite = function (suite, done) {
      noteRun(this, suite);
      runSuite.call(this, suite, (...outcome) => {
        finishUnhooked(this, suite);
        done(...outcome);
      });
    };
    prototype.fail = function (runnable, error, ...rest) {
      note(error);
      fail.call(this, runnable, error, ...rest);
    };
    atEndOfMochaSuite(this.mocha, (suite) => this.finish(suite, this.shown.splice(0)));
  }

  followTests(): void {
    const { prototype } = this.mocha.Runner;
    const { hookDown, hookUp, runTest } = prototype;
    /** How the `afterEach` hooks ended that have run ahead of their turn. */
    let early: Parameters<Done> | undefined;

    const runAndVerify = (runner: MochaRunner, done: Done): void => {
      const { test } = runner;
      const afterBody: Done = (error) => {
        const thrown = error && !test.pending ? [error] : [];
        // Hooks read the outcome so far from `this.currentTest`.
        test.state = test.pending ? 'pending' : error ? 'failed' : 'passed';
        test.err = thrown[0];
        hookUp.call(runner, 'afterEach', (...outcome) => {
          early = outcome;
          test.state = test.err = undefined;
          void this.afterDrain(test, () => {
            const errors = this.finish(test, [...thrown, ...this.shown.splice(0)], test.pending);
            done(asOneError(inOrderOfTime(thrown, errors)));
          });
        });
      };
      this.within(test, () => runTest.call(runner, afterBody));
    };
    const runAfterEach = (runner: MochaRunner, name: string, done: Done): void => {
      const [outcome, test] = [early, runner.test];
      early = undefined;
      if (outcome) return done(...outcome);
      // A `beforeEach` hook failed or skipped the test, which therefore never ran.
      hookUp.call(runner, name, (...ended) => {
        this.finish(test, this.shown.splice(0), true);
        done(...ended);
      });
    };
    const start = (test: MochaTest): void => void (this.isDryRun() || this.start(test, false));

    prototype.hookDown = function (name, done) {
      start(this.test);
      hookDown.call(this, name, done);
    };
    prototype.runTest = function (done) {
      runAndVerify(this, done);
    };
    prototype.hookUp = function (name, done) {
      runAfterEach(this, name, done);
    };
  }
}
