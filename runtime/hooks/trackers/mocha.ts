import { atEndOfMochaSuite } from '../../core';
import type { Done, Mocha, MochaRunner, Suite, Test } from '../../lifetime/runners/mocha';
import { asOneError, Tracker, type Place } from './tracker';

/**
 * Root hooks will not do: Mocha reports a test before its `afterEach` hooks, and abandons the suite
 * when one of them throws. So this extends the runner itself.
 */
export class MochaTracker extends Tracker<Suite | Test> {
  /** The errors of failed hooks, and those that Mocha caught between tests. */
  private shown: unknown[] = [];

  constructor(private readonly mocha: Mocha) {
    super();
  }

  protected placeOf({ title, type, parent }: Suite | Test): Place<Suite> | undefined {
    return parent && { name: title, kind: type ?? 'suite', parent };
  }

  /** Only the interface knows which `describe` is open, so this sees where a hook would go. */
  protected ambientSuite(): Suite | undefined {
    const { before, suiteSetup } = globalThis as { before?: () => void; suiteSetup?: () => void };
    const { prototype } = this.mocha.Suite;
    const { beforeAll } = prototype;
    const asked: Suite[] = [];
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

  followSuites(): void {
    const { prototype } = this.mocha.Runner;
    const { hook, fail, runSuite } = prototype;
    const runHooks = (runner: MochaRunner, name: string, done: Done): void => {
      const owner = name.endsWith('Each') ? runner.test : runner.suite;
      this.within(owner, () => hook.call(runner, name, done));
    };
    // Mocha runs no hook of a suite whose tests are all filtered out.
    const discard = (suite: Suite): void => void this.finish(suite, [], true);
    const note = (error: unknown): void => void this.shown.push(error);

    prototype.hook = function (name, done) {
      runHooks(this, name, done);
    };
    prototype.runSuite = function (suite, done) {
      runSuite.call(this, suite, (...outcome) => {
        discard(suite);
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
          const errors = this.finish(test, [...thrown, ...this.shown.splice(0)], test.pending);
          done(asOneError([...thrown, ...errors]));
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
    const start = (test: Test): void => void this.start(test, false);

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
