import { AsyncLocalStorage } from 'node:async_hooks';
import { closeScope, registry, Scope } from '../../core';
import type { Runner } from '../../lifetime/registry';
import { errorsIn, fullName, testsIn, type Block, type State, type Test } from './state';

/** Keeps a scope for each of Jest's tests and describe blocks, and knows whose code is running. */
export class Tracker implements Runner {
  /** The block whose hooks or tests are running. */
  block: Block | undefined;
  /** Jest's own answer to which test the running code belongs to, where it has one. */
  identify: (() => Test | undefined) | undefined;
  private readonly context = new AsyncLocalStorage<Test>();
  private readonly scopes = new WeakMap<Block | Test, Scope>();
  private readonly blocksThatRan = new WeakSet<Block>();
  private sequential: Scope | undefined;

  constructor(private readonly state: State) {}

  currentScope(): Scope {
    const test = this.identify ? this.identify() : this.context.getStore();
    return (
      (test && this.scopes.get(test)) ??
      this.sequential ??
      this.suiteOf(this.block ?? this.state.currentDescribeBlock)
    );
  }

  /** For a Jest that cannot identify tests: runs each test's body in a context of our own. */
  giveContexts(
    around: (test: Test, body: () => unknown) => unknown = (_test, body) => body(),
  ): void {
    const { context } = this;
    for (const test of testsIn(this.state.rootDescribeBlock)) {
      const { fn } = test;
      // Jest drives a generator itself, and would not know it behind a wrapper.
      if (fn === undefined || fn.constructor.name === 'GeneratorFunction') continue;
      test.fn = function (this: unknown, ...args) {
        return context.run(test, () => around(test, () => fn.apply(this, args)));
      };
      Object.defineProperty(test.fn, 'length', { value: fn.length });
    }
  }

  startTest(test: Test): void {
    const scope = new Scope('test', fullName(test), this.suiteOf(test.parent));
    this.scopes.set(test, scope);
    if (!test.concurrent) this.sequential = scope;
    for (let block: Block | undefined = test.parent; block; block = block.parent) {
      this.blocksThatRan.add(block);
    }
  }

  /** Verifies a test and returns the errors to add to `thrown`. */
  closeTest(test: Test, thrown: readonly unknown[]): unknown[] {
    const scope = this.scopes.get(test);
    const errors = scope && !scope.ended ? closeScope(scope, thrown) : [];
    // Only now, as closing delivers the calls that are still queued for this test.
    if (scope === this.sequential) this.sequential = undefined;
    return errors;
  }

  finishTest(test: Test): void {
    const errors = this.closeTest(test, errorsIn(test.errors));
    if (!test.failing) test.errors.push(...errors);
    // A failed verification is the failure that `test.failing` asks for.
    else if (errors.length > 0) {
      test.errors = test.errors.filter((item) => errorsIn([item])[0] !== test.asyncError);
    }
  }

  finishBlock(block: Block): void {
    const { unhandledErrors } = this.state;
    const scope = this.suiteOf(block);
    if (scope.ledgers.length === 0 && scope.resources.size === 0) scope.ended = true;
    else {
      const thrown = [unhandledErrors, ...testsIn(block).map((test) => test.errors)];
      const errors = closeScope(scope, errorsIn(thrown.flat()), this.blocksThatRan.has(block));
      unhandledErrors.push(...errors);
    }
    // A retried block starts afresh.
    this.scopes.delete(block);
    this.block = block.parent ?? block;
  }

  private suiteOf(block: Block): Scope {
    if (block.parent === undefined) return registry.root;
    let scope = this.scopes.get(block);
    if (scope === undefined) {
      scope = new Scope('suite', fullName(block), this.suiteOf(block.parent));
      this.scopes.set(block, scope);
    }
    return scope;
  }
}
