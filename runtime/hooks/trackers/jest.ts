import { errorsIn, testsIn } from '../../core';
import type { Block, State, Test } from '../../lifetime/runners/jest';
import { Tracker, type Place } from './tracker';

export class JestTracker extends Tracker<Block | Test> {
  /** The block whose hooks or tests are running. */
  private block: Block | undefined;

  constructor(private readonly state: State) {
    super();
  }

  protected placeOf({ name, type, parent }: Block | Test): Place<Block> | undefined {
    return parent && { name, kind: type === 'test' ? 'test' : 'suite', parent };
  }

  protected ambientSuite(): Block {
    return this.block ?? this.state.currentDescribeBlock;
  }

  startBlock(block: Block): void {
    this.block = block;
    this.renew(block);
  }

  /** Starts a test, and gives it what the caller goes on to run. */
  enterTest(test: Test): void {
    // After a failed `beforeAll` a test has errors from the start, and its body never runs.
    const willRun = test.errors.length === 0;
    this.context.enterWith(willRun ? this.start(test, test.concurrent) : this.renew(test));
  }

  finishTest(test: Test): void {
    const errors = this.finish(test, errorsIn(test.errors));
    if (!test.failing) test.errors.push(...errors);
    // A failed verification is the failure that `test.failing` asks for.
    else if (errors.length > 0) {
      test.errors = test.errors.filter((item) => errorsIn([item])[0] !== test.asyncError);
    }
  }

  finishBlock(block: Block): void {
    const { unhandledErrors } = this.state;
    const thrown = [unhandledErrors, ...testsIn(block).map((test) => test.errors)];
    unhandledErrors.push(...this.finish(block, errorsIn(thrown.flat())));
    this.block = block.parent ?? block;
    // Each test file has its own storage, and before Node 24 every live one slows all promises.
    if (block.parent === undefined) this.context.disable();
  }
}
