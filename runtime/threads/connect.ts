import { types } from 'node:util';
import { threadId } from 'node:worker_threads';
import { describeValue, usageError } from '../core';
import { timeoutIn, type ThreadOptions } from './options';
import { PROTOCOL, type Handle } from './protocol';
import { createRemoteMock } from './remote-mock';

/**
 * In a worker thread, gives an object whose calls go to the mock that `handle` was made for.
 * @example const greeter = connect<Greeter>(workerData.greeter);
 */
export function connect<T extends object>(handle: unknown, options: ThreadOptions = {}): T {
  checkHandle(handle);
  return createRemoteMock(handle, timeoutIn(options, connect) ?? handle.timeout) as T;
}

function checkHandle(value: unknown): asserts value is Handle {
  const problem = problemWith(value as Partial<Handle> | null | undefined);
  if (problem !== undefined) throw usageError(`connect() ${problem}`, connect);
}

function problemWith(handle: Partial<Handle> | null | undefined): string | undefined {
  if (typeof handle?.traitmock !== 'number') {
    return (
      `needs a handle, but got ${describeValue(handle)}. ` +
      'Call share(mock) in the test, and send its result in workerData or with postMessage.'
    );
  }
  if (handle.traitmock !== PROTOCOL) {
    return 'got a handle from another version of traitmock. Load the same one in both threads.';
  }
  if (!types.isSharedArrayBuffer(handle.ended?.buffer)) {
    return (
      'got a handle that has lost its shared memory, as happens in JSON or on the way to another ' +
      'process. Send it to a worker thread as it is, in workerData or with postMessage.'
    );
  }
  if (handle.threadId !== threadId) return undefined;
  return (
    `was called in the thread that shared ${handle.label?.name}, which cannot wait for itself. ` +
    'Use the mock itself here, and connect() in a worker.'
  );
}
