import { callView, MockError, Operation, setFrames } from '../core';
import type { MockErrorKind } from '../failures/mock-error';
import type { Uncloneable } from './pack';
import type { WorkerFailure, ShareLabel, RemoteOperation } from './protocol';

/** As `GreeterMock.greet("Jane")`. */
export function describeCall(
  label: ShareLabel,
  target: RemoteOperation,
  args: readonly unknown[],
): string {
  const key = typeof target.key === 'string' ? target.key : Symbol(target.key.symbol);
  const access = target.access === 'has' ? 'get' : target.access;
  return callView(new Operation(0, access, key, {}), args, label.name);
}

export function uncloneableArgument(call: string, problem: string): WorkerFailure {
  return {
    kind: 'not-cloneable',
    message:
      `${call} could not be sent to the test's thread: ${problem}.\n\n` +
      'Only data can cross threads. Pass plain data, or use a mock in the thread that calls it.',
  };
}

export function uncloneableResult(call: string, root: string, cause: Uncloneable): WorkerFailure {
  return {
    kind: 'not-cloneable',
    message:
      `The answer to ${call} could not be sent to the worker: ${cause.explain(root)}.\n\n` +
      'Only data can cross threads. Answer with plain data, or with share(other) for another mock.',
  };
}

export function unanswered(call: string, timeout: number): WorkerFailure {
  return {
    kind: 'timeout',
    message:
      `${call} got no answer from the test's thread within ${timeout} ms.\n\n` +
      'That thread answers only while its event loop is free. Await the worker instead of ' +
      'blocking on it, or allow more time with share(mock, { timeout }).',
  };
}

export function lateCall(call: string, { owner }: ShareLabel): string {
  return (
    `${call} was called from a worker after ${owner} had ended, and its share with it.\n\n` +
    'Make the test wait for its worker or terminate it. ' +
    'Share a mock that serves several tests in beforeAll.'
  );
}

export function abandonedCall(call: string, { owner }: ShareLabel): string {
  return (
    `${call} was still waiting for its answer when ${owner} ended, and its share with it.\n\n` +
    "Settle the answer's promise, or terminate the worker before the test ends."
  );
}

export function errorAt(kind: MockErrorKind, text: string, frames: readonly string[]): MockError {
  const error = new MockError(kind, text);
  setFrames(error, frames);
  return error;
}
