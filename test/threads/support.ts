import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { defineMock, reset, verify, type MockError } from 'traitmock';
import { checkout } from '../support';

/* eslint-disable @typescript-eslint/no-explicit-any */
export const defineAnyMock = defineMock<new (options?: object) => any>;

export const StoreMock = defineAnyMock({
  name: 'StoreMock',
  members: [
    { key: 'get', params: ['key'] },
    { key: 'put', params: ['item'], returns: 'void' },
    { key: 'load', params: ['key'], async: true },
    { key: 'save', params: ['item'], returns: 'void', async: true },
    { key: 'flush', params: [], optional: true },
    { key: 'size', kind: 'property' },
    { key: 'id', kind: 'property', readonly: true },
    { key: 'label', kind: 'property', optional: true },
  ],
});

interface Tools {
  connect(handle: unknown, options?: object): any;
  /** The error that `action` throws or rejects with, as data. */
  caught(action: () => unknown): Promise<any>;
  MockError: typeof MockError;
  handle: any;
  data: any;
  /** Lets `blockUntilSignal` go on. */
  signal(): void;
}
type Body = (remote: any, tools: Tools) => unknown;

/** Runs the source of `body` in a worker that has loaded the built package. */
export function start(handle: unknown, body: Body, data?: unknown) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(__dirname, 'fixtures/run-body.js'), {
    workerData: { dist: join(checkout, 'dist/runtime'), handle, body: String(body), data, gate },
  });
  let value: any;
  worker.on('message', (message) => (value = message));
  return {
    /** What `body` returned, once the worker has ended by itself. */
    result: once(worker, 'exit').then(() => value),
    blockUntilSignal: () => expect(Atomics.wait(gate, 0, 0, 30_000)).not.toBe('timed-out'),
  };
}

export const inWorker = (handle: unknown, body: Body, data?: unknown) =>
  start(handle, body, data).result;

/** What verification finds, which is then cleared so that the test can pass. */
export function takeFailure(mock: object): MockError {
  try {
    verify(mock);
  } catch (error) {
    reset(mock);
    return error as MockError;
  }
  throw new Error('The mock has no failure.');
}
