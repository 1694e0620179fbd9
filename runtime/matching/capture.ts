import type { CaptureFill } from './comparison';
import { ArgumentMatcher } from './define';
import type { Capture } from './types';

export class CaptureMatcher<T> extends ArgumentMatcher implements Capture<T> {
  readonly values: readonly T[];

  constructor() {
    const values: T[] = [];
    super({
      describe: () => 'capture',
      test(actual, comparison) {
        const fill: CaptureFill = () => {
          values.push(actual as T);
          return () => void values.pop();
        };
        comparison.keepFills([fill]);
        return true;
      },
    });
    this.values = values;
  }

  get value(): T {
    if (this.values.length > 0) return this.values.at(-1) as T;
    const error = new Error(
      'arg.capture() has no value yet, because its expectation has taken no call. ' +
        'Read .value after the call, or check .values.length.',
    );
    // eslint-disable-next-line @typescript-eslint/unbound-method -- only marks where the stack starts
    const getter = Object.getOwnPropertyDescriptor(CaptureMatcher.prototype, 'value')?.get;
    Error.captureStackTrace(error, getter);
    throw error;
  }
}
