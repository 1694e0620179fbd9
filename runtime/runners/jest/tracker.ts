import { errorsIn, MockError, testsIn } from '../../core';
import { inOrderOfTime, Tracker, type NodeInfo } from '../tracker';
import type { DescribeBlock, JestHook, JestState, JestTest } from './internals';

export class JestTracker extends Tracker<DescribeBlock | JestTest> {
  /** The block whose hooks or tests are running. */
  private block: DescribeBlock | undefined;
  /** The retried blocks in which the body of a `describe` has used a mock. */
  private readonly setUpInBody = new WeakSet<DescribeBlock>();

  constructor(private readonly state: JestState) {
    super();
  }

  protected infoOf({
    name,
    type,
    parent,
  }: DescribeBlock | JestTest): NodeInfo<DescribeBlock> | undefined {
    return parent && { name, kind: type === 'test' ? 'test' : 'suite', parent };
  }

  protected ambientSuite(): DescribeBlock {
    return this.block ?? this.state.currentDescribeBlock;
  }

  protected ranTests(suite: DescribeBlock = this.state.rootDescribeBlock): boolean {
    // A failed test has failed the file in any case, and a `beforeAll` may have kept it from running.
    return testsIn(suite).some((test) => !isSkipped(test) && test.errors.length === 0);
  }

  startBlock(block: DescribeBlock): void {
    this.block = block;
    const { ledgers, resources } = this.renew(block);
    const isSetUp = ledgers.some(({ entries }) => entries.length > 0) || resources.size > 0;
    if (isSetUp) for (const each of this.retriedBlocksRound(block)) this.setUpInBody.add(each);
  }

  /** Starts a test, and enters its async context for whatever the caller runs next. */
  enterTest(test: JestTest): void {
    // After a failed `beforeAll` a test has errors from the start, and its body never runs.
    const willRun = test.errors.length === 0;
    this.context.enterWith(willRun ? this.start(test, test.concurrent) : this.renew(test));
  }

  startHook({ type, parent }: JestHook): void {
    if (type === 'afterAll') this.startAfterHooks(parent);
    if (type === 'afterEach') this.startAfterHooks(this.nodeOf(this.currentScope()));
  }

  finishTest(test: JestTest): void | Promise<void> {
    return this.afterDrain(test, () => this.verifyTest(test));
  }

  finishBlock(block: DescribeBlock): void | Promise<void> {
    return this.afterDrain(block, () => this.verifyBlock(block));
  }

  private verifyTest(test: JestTest): void {
    const errors = this.finish(test, errorsIn(test.errors));
    if (!test.failing) test.errors = inOrderOfTime(test.errors, errors);
    // A failed verification is the failure that `test.failing` asks for.
    else if (errors.length > 0) {
      test.errors = test.errors.filter((item) => errorsIn([item])[0] !== test.asyncError);
    }
  }

  private verifyBlock(block: DescribeBlock): void {
    const { unhandledErrors } = this.state;
    const tests = testsIn(block);
    const thrown = [unhandledErrors, ...tests.map((test) => test.errors)];
    const errors = this.finish(block, errorsIn(thrown.flat()));

    // Jest retries a block only for the errors of its tests, and any other error stops it.
    const isRetried = this.retriedBlocksRound(block).length > 0;
    const testToFail = isRetried ? tests.findLast((test) => !isSkipped(test)) : undefined;
    (testToFail?.errors ?? unhandledErrors).push(...errors);
    if (this.setUpInBody.has(block) && tests.some((test) => test.errors.length > 0)) {
      unhandledErrors.push(cannotRetry(block));
    }

    this.block = block.parent ?? block;
    // Each test file has its own storage, and before Node 24 every live one slows all promises.
    if (block.parent === undefined) this.context.disable();
  }

  private retriedBlocksRound(block: DescribeBlock | undefined): DescribeBlock[] {
    if (block === undefined) return [];
    const outer = this.retriedBlocksRound(block.parent);
    return this.state.describeRetryOptions?.has(block) ? [block, ...outer] : outer;
  }
}

function isSkipped({ status }: JestTest): boolean {
  return status === 'skip' || status === 'todo';
}

function cannotRetry({ name, parent }: DescribeBlock): MockError {
  return new MockError(
    'usage',
    `${parent ? `The suite "${name}"` : 'This file'} is not retried, because Jest does not run ` +
      'the body of a describe again, and what that set on mocks is gone. Set it in beforeAll.',
  );
}
