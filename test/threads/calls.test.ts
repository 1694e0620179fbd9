import { arg, calls, expectMember, inOrder, satisfied, verify } from 'traitmock';
import { share } from 'traitmock/threads';
import { defineAnyMock, inWorker, start, StoreMock, takeFailure } from './support';

jest.setTimeout(60_000);

test('sync members return values and async ones promises', async () => {
  const store = new StoreMock();
  store.expect_get('a').returns(1);
  store.expect_load(arg.any()).answers(async (key: string) => key.toUpperCase());
  const seen = await inWorker(share(store), async (remote) => {
    const { get, load } = remote;
    const loading = load('b');
    return [['a'].map(get), loading instanceof Promise, await loading];
  });
  expect(seen).toEqual([[1], true, 'B']);
  expect(calls(store, 'get')).toEqual([['a']]);
});

test('async calls do not block, keep their order across mocks, and count at verify', async () => {
  const [first, second] = [new StoreMock(), new StoreMock()];
  inOrder(first.expect_save(1), second.expect_save(2), first.expect_save(3));
  const worker = start(
    share(first),
    (remote, { connect, data, signal }) => {
      const all = [remote.save(1), connect(data).save(2), remote.save(3)];
      signal();
      return Promise.all(all);
    },
    share(second),
  );
  worker.blockUntilSignal();
  verify(first, second);
  expect(await worker.result).toHaveLength(3);
});

test('a promise from a member that is not declared async stays a promise', async () => {
  const store = new StoreMock();
  store.expect_get('a').resolves(1).rejects(new Error('gone'));
  const seen = await inWorker(share(store), (remote) =>
    Promise.all([remote.get('a').then(String), remote.get('a').catch(String)]),
  );
  expect(seen).toEqual(['1', 'Error: gone']);
});

test('one handle serves several workers, each with its own answers', async () => {
  const store = new StoreMock();
  store.expect_get(arg.any()).times(600).answers(String);
  store
    .expect_load(arg.any())
    .times(600)
    .answers(async (key: number) => -key);
  const handle = share(store);
  const wrong = [1000, 2000, 3000].map((base) =>
    inWorker(
      handle,
      async (remote, { data }) => {
        const keys = Array.from({ length: 200 }, (_, index) => data + index);
        const checks = keys.map(async (key) => {
          const loading = remote.load(key);
          return remote.get(key) === String(key) && (await loading) === -key;
        });
        return (await Promise.all(checks)).filter((ok) => !ok).length;
      },
      base,
    ),
  );
  expect(await Promise.all(wrong)).toEqual([0, 0, 0]);
});

test('a wrong call throws at the worker’s line, and is kept though caught', async () => {
  const store = new StoreMock();
  store.allow_get('a').returns(1);
  const error = await inWorker(share(store), (remote, { caught }) =>
    caught(function lookUp() {
      remote.get('b');
    }),
  );
  expect(error).toMatchObject({ name: 'MockError', kind: 'unexpected-call', isMockError: true });
  expect(error.stack).toMatch(/key: expected "a", received "b"\n +at lookUp /);
  expect(takeFailure(store).message).toContain('StoreMock.get("b") was not expected.');
});

test('properties are read and written in the test’s thread', async () => {
  const store = new StoreMock({ props: { id: 7 } });
  store.expect_get_size().returns(2);
  store.expect_set_size(3);
  const seen = await inWorker(share(store), async (remote, { caught }) => {
    remote.size = remote.size + 1;
    return [remote.id, (await caught(() => (remote.id = 8))).message];
  });
  expect(seen).toEqual([7, 'Cannot assign to StoreMock.id: it is readonly.']);
});

test('optional members are absent until something is set, also after connect', async () => {
  const store = new StoreMock();
  store.expect_put(1).answers(() => {
    store.expect_flush().returns('flushed');
    store.expect_get_label().returns('main');
  });
  const seen = await inWorker(share(store), (remote) => {
    const before = [remote.flush?.(), remote.label];
    remote.put(1);
    return [...before, remote.flush?.(), remote.label];
  });
  expect(seen).toEqual([undefined, undefined, 'flushed', 'main']);
});

test('awaiting and logging the connected object are no calls', async () => {
  const store = new StoreMock();
  store.allow_get_size().returns(1);
  const seen = await inWorker(share(store), async (remote) => {
    const logged = process.getBuiltinModule('node:util').inspect(await remote);
    return [logged, remote.expect_get];
  });
  expect(seen).toEqual([expect.stringContaining('size: [Getter/Setter]'), undefined]);
  expect(calls(store, 'size')).toEqual([]);
});

test('a callable mock can be called and constructed', async () => {
  const Parser = defineAnyMock({
    name: 'ParserMock',
    call: { params: ['text'] },
    construct: { params: ['size'] },
    members: [{ key: 'name', kind: 'property' }],
  });
  const parser = new Parser({ props: { name: 'json' } });
  parser.expect_call('1').returns(1);
  parser.expect_new(2).returns({ size: 2 });
  const seen = await inWorker(share(parser), (remote) => [
    remote('1'),
    new remote(2),
    remote.name,
    remote.length,
  ]);
  expect(seen).toEqual([1, { size: 2 }, 'json', 1]);
});

test('symbol keys work: well-known, registered and unique', async () => {
  const keys = [Symbol.dispose, Symbol.toPrimitive, Symbol.for('app.id'), Symbol('secret')];
  const mock = new (defineAnyMock({ name: 'M', members: keys.map((key) => ({ key })) }))();
  keys.forEach((key, index) => expectMember(mock, key, arg.rest()).returns(index as never));
  const seen = await inWorker(share(mock), (remote) => [
    remote[Symbol.dispose](),
    +remote,
    remote[Symbol.for('app.id')](),
    remote[Symbol('secret')](),
    Symbol.iterator in remote,
  ]);
  expect(seen).toEqual([0, 1, 2, 3, false]);
});

test('keys under an index signature work', async () => {
  const Env = defineAnyMock({ name: 'EnvMock', index: { kind: 'property' } });
  const env = new Env({ props: { HOME: '/home' } });
  const seen = await inWorker(share(env), (remote) => {
    const before = remote.HOME;
    remote.HOME = '/root';
    return [before, remote.OTHER];
  });
  expect([...seen, env.HOME]).toEqual(['/home', undefined, '/root']);
});

test('fake timers change nothing', async () => {
  jest.useFakeTimers();
  try {
    const store = new StoreMock();
    store.expect_get(new Date(5)).returns(1);
    store.expect_load(1).resolves(2);
    const result = inWorker(share(store), (remote) => remote.load(remote.get(new Date(5))));
    await satisfied(store, { timeout: 30_000 });
    expect(await result).toBe(2);
    expect(calls(store, 'get')).toStrictEqual([[new Date(5)]]);
  } finally {
    jest.useRealTimers();
  }
});
