import { arg, calls } from 'traitmock';
import { share } from 'traitmock/threads';
import { inWorker, StoreMock, takeFailure } from './support';

jest.setTimeout(60_000);

test('arguments arrive as instances of the test’s own classes', async () => {
  const sample = () => [
    { list: [1n, undefined], map: new Map([[{ a: 1 }, new Set([/x/g])]]), at: new Date(5) },
    [
      Buffer.from('hi'),
      new Float64Array([1.5]),
      new URL('file:///a?b'),
      new URLSearchParams('a=1'),
    ],
    JSON.parse('{ "__proto__": 1 }'),
    Object.assign(new RangeError('far'), { code: 'E_FAR' }),
  ];
  const store = new StoreMock();
  store.expect_put(sample());
  await inWorker(share(store), (remote, { data }) => remote.put(eval(data)()), String(sample));
  expect(calls(store, 'put')).toStrictEqual([[sample()]]);
});

test('cycles, the mock itself and handles survive both ways', async () => {
  const [store, other] = [new StoreMock(), new StoreMock()];
  store.expect_get(store).returns(store);
  store.expect_get('other').returns(share(other));
  other.expect_get(arg.any()).answers((value: unknown) => value);
  const seen = await inWorker(share(store), (remote, { connect }) => {
    const ring: Record<string, unknown> = {};
    ring.next = ring;
    const copy = connect(remote.get('other')).get(ring);
    return [copy.next === copy, remote.get(remote) === remote];
  });
  expect(seen).toEqual([true, true]);
});

test('an instance of a class arrives as its fields', async () => {
  const store = new StoreMock();
  store.expect_put({ x: 1 });
  await inWorker(share(store), (remote) =>
    remote.put(
      new (class Point {
        x = 1;
      })(),
    ),
  );
  expect(calls(store, 'put')).toStrictEqual([[{ x: 1 }]]);
});

test('errors keep their name, message, cause and the fields that are data', async () => {
  class HttpError extends TypeError {
    override name = 'HttpError';
    status = 503;
    retry = () => {};
  }
  const store = new StoreMock();
  store
    .expect_get(1)
    .throws(new HttpError('down', { cause: new DOMException('no', 'AbortError') }));
  store.expect_load(1).rejects('text');
  const seen = await inWorker(share(store), async (remote) => {
    const thrown = await (async () => remote.get(1))().catch((error) => error);
    const { message, cause } = thrown;
    const rejected = await remote.load(1).catch((error: unknown) => error);
    return [thrown instanceof TypeError, { ...thrown }, message, String(cause), rejected];
  });
  expect(seen).toEqual([
    true,
    { name: 'HttpError', status: 503 },
    'down',
    'AbortError: no',
    'text',
  ]);
});

test.each([
  ['({ on: { done() {} } })', 'item.on.done is a function, which cannot be cloned'],
  ['[1, Symbol()]', 'item[1] is a symbol, which cannot be cloned'],
  ['Promise.resolve()', 'item is Promise {…}, which cannot be cloned'],
  ['new (class Key { #id })()', 'item is an instance of Key with no fields to be cloned'],
  ['({ get a() { throw new Error("no") } })', 'item.a cannot be cloned, because of Error("no")'],
  ['Array(1e5).fill().reduce((a) => [a], [])', '[0][0]… is nested too deep to be cloned'],
  ['(p = Proxy.revocable({}, {}), p.revoke(), p.proxy)', 'item cannot be cloned, because of Type'],
])('the argument %s is refused, and fails the test though caught', async (source, problem) => {
  const store = new StoreMock();
  store.allow_put(arg.any());
  const error = await inWorker(
    share(store),
    (remote, { caught, data }) => caught(() => remote.put((0, eval)(data))),
    source,
  );
  expect(error).toMatchObject({ kind: 'not-cloneable', message: expect.stringContaining(problem) });
  expect(takeFailure(store).message).toContain(error.message);
});

test('an async member rejects such an argument, with the fix', async () => {
  const store = new StoreMock();
  const message = await inWorker(share(store), (remote) =>
    remote.save(function done() {}).catch((error: Error) => error.message),
  );
  expect(message).toBe(
    "StoreMock.save([function done]) could not be sent to the test's thread: item is a function, " +
      'which cannot be cloned.\n\n' +
      'Only data can cross threads. Pass plain data, or use a mock in the thread that calls it.',
  );
  expect(takeFailure(store).kind).toBe('not-cloneable');
});

test('a result that cannot be cloned fails the call and the test', async () => {
  const store = new StoreMock();
  store.expect_get(1).returns({ inner: new StoreMock() });
  store.expect_load(1).resolves([].values());
  const errors = await inWorker(share(store), async (remote, { caught }) => [
    (await caught(() => remote.get(1))).message,
    (await caught(() => remote.load(1))).kind,
  ]);
  expect(errors).toEqual([
    'The answer to StoreMock.get(1) could not be sent to the worker: result.inner is a mock, ' +
      'which cannot be cloned.\n\n' +
      'Only data can cross threads. Answer with plain data, or with share(other) for another mock.',
    'not-cloneable',
  ]);
  expect(takeFailure(store).message).toContain('2 mock failures');
});

test('what the signature ignores need not be cloneable', async () => {
  const store = new StoreMock();
  store.expect_put(1).answers(() => () => {});
  expect(await inWorker(share(store), (remote) => [remote.put(1, () => {})])).toEqual([undefined]);
});
