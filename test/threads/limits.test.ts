import { setTimeout } from 'node:timers/promises';
import { connect, share } from 'traitmock/threads';
import { defineAnyMock, inWorker, start, StoreMock, takeFailure } from './support';

jest.setTimeout(60_000);

test.each(['get', 'load'])('%s gives up on a blocked thread, and fails the test', async (key) => {
  const store = new StoreMock();
  store[`allow_${key}`](1).returns(1);
  const worker = start(
    share(store, { timeout: 30 }),
    (remote, { caught, data, signal }) => caught(() => remote[data](1)).finally(signal),
    key,
  );
  worker.blockUntilSignal();
  expect(await worker.result).toMatchObject({
    kind: 'timeout',
    message:
      `StoreMock.${key}(1) got no answer from the test's thread within 30 ms.\n\n` +
      'That thread answers only while its event loop is free. Await the worker instead of ' +
      'blocking on it, or allow more time with share(mock, { timeout }).',
  });
  expect(takeFailure(store).kind).toBe('timeout');
});

test('the timeout given to connect wins', async () => {
  const store = new StoreMock();
  store.allow_put(1);
  const worker = start(share(store, { timeout: Infinity }), (_, tools) =>
    tools.caught(() => tools.connect(tools.handle, { timeout: 20 }).put(1)).finally(tools.signal),
  );
  worker.blockUntilSignal();
  await worker.result;
  expect(takeFailure(store).message).toContain('within 20 ms');
});

test('neither a slow promise nor a busy worker counts against the timeout', async () => {
  const store = new StoreMock();
  store.expect_load('slow').answers(() => setTimeout(2200, 1));
  store.expect_load('quick').resolves(2);
  const seen = await inWorker(share(store, { timeout: 1500 }), (remote) => {
    const both = Promise.all([remote.load('slow'), remote.load('quick')]);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1600);
    return both;
  });
  expect(seen).toEqual([1, 2]);
});

const twins = { name: 'TwinMock', members: [{ key: Symbol('id') }, { key: Symbol('id') }] };

test.each<[string, () => unknown]>([
  ['share() needs a mock, but got {}.', () => share({})],
  ['share() needs a mock, but got [function StoreMock].', () => share(StoreMock)],
  ['share() has no option "wait".', () => share(new StoreMock(), { wait: 1 } as object)],
  ['more than 0 ms, but got 0.', () => share(new StoreMock(), { timeout: 0 })],
  ['more than 0 ms, but got NaN.', () => share(new StoreMock(), { timeout: NaN })],
  ['its two members Symbol(id) apart.', () => share(new (defineAnyMock(twins))())],
  ['connect() needs a handle, but got undefined. Call share(mock)', () => connect(undefined)],
  ['connect() needs a handle, but got StoreMock.', () => connect(new StoreMock())],
  ['another version', () => connect({ ...share(new StoreMock()), traitmock: 0 })],
  ['lost its shared memory', () => connect(JSON.parse(JSON.stringify(share(new StoreMock()))))],
  ['in the thread that shared StoreMock', () => connect(share(new StoreMock()))],
])('misuse is refused at its line: %s', (text, misuse) => {
  expect(misuse).toThrow(
    expect.objectContaining({
      kind: 'usage',
      message: expect.stringContaining(text),
      stack: expect.stringMatching(/^.*\n +at .*limits\.test\.ts/),
    }),
  );
});
