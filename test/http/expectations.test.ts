import {
  arg,
  checkpoint,
  defineMock,
  expectMember,
  inOrder,
  reset,
  satisfied,
  verify,
} from 'traitmock';
import { MockServer } from 'traitmock/http';
import {
  clients,
  failureOf,
  formOf,
  statusOf,
  textOf,
  thrownBy,
  topFrame,
  viaFetch,
  withoutLines,
} from './support';

const StoreMock = defineMock({
  name: 'StoreMock',
  members: [{ key: 'save', params: [], returns: 'void' }],
}) as unknown as new () => { save(): void };

let server: MockServer;
beforeEach(async () => {
  server = await MockServer.start();
});

async function statuses(...paths: string[]) {
  const all = [];
  for (const path of paths) all.push(await statusOf(server.url(path)));
  return all;
}

describe('counts', () => {
  test('a request too many is refused, whatever is allowed', async () => {
    server.allow_request();
    server.expect_request({ method: 'GET', path: '/a' }).times(2).named('the poll');
    expect(await statuses('/a', '/a', '/a')).toEqual([200, 200, 404]);
    expect(withoutLines(failureOf(server).message))
      .toBe(`GET /a was called too often: this is call 3.

Expectation "the poll", set at HERE
  GET /a   wanted 2 times, called 2 times

Earlier calls on this mock:
  1. GET /a
  2. GET /a`);
  });

  test('a range wants its minimum and takes its maximum', async () => {
    const expectation = server.expect_request().times(2, 3);
    await statuses('/');
    expect(thrownBy(() => verify(server)).message).toContain(
      'ANY * was expected 2 to 3 times, but was called once.',
    );
    expect(await statuses('/', '/')).toEqual([200, 200]);
    expect(expectation.callCount).toBe(3);
  });

  test('never fails even a lenient server', async () => {
    server = await MockServer.start({ lenient: true });
    server.expect_request({ path: '/a' }).never();
    expect(await statuses('/a')).toEqual([404]);
    expect(failureOf(server).message).toContain('GET /a must never be called.');
  });

  test('a stub serves its number and then yields', async () => {
    server.allow_request().returns({ status: 200 });
    server.allow_request().atMost(2).returns({ status: 503 });
    expect(await statuses('/', '/', '/')).toEqual([503, 503, 200]);
  });

  test('priority outranks age, and removal gives way', async () => {
    const first = server.allow_request().priority(1).returns({ status: 201 });
    server.allow_request().returns({ status: 202 });
    expect(await statuses('/')).toEqual([201]);
    first.remove();
    expect(await statuses('/')).toEqual([202]);
  });
});

describe('order', () => {
  test('spans requests and calls', async () => {
    const store = new StoreMock();
    inOrder(
      server.expect_request({ path: '/a' }),
      expectMember(store, 'save'),
      server.expect_request({ path: '/b' }),
    );
    expect(await statuses('/a', '/b')).toEqual([200, 404]);
    store.save();
    expect(await statuses('/b')).toEqual([200]);
    expect(withoutLines(failureOf(server).message)).toBe(`GET /b was called out of order.

The order is:
  1. done    ANY /a   wanted once, called once, set at HERE
  2. due     StoreMock.save()   wanted once, called 0 times, set at HERE
  3. waiting ANY /b   wanted once, called 0 times, set at HERE
             ^ this call`);
  });

  test('can be an option', async () => {
    server = await MockServer.start({ ordered: true });
    server.expect_request({ path: '/a' });
    server.expect_request({ path: '/b' });
    expect(await statuses('/b', '/a', '/b')).toEqual([404, 200, 200]);
    expect(failureOf(server).kind).toBe('out-of-order');
  });
});

describe('an unmatched request', () => {
  test('is explained by the nearest expectation, in the 404 and in the failure', async () => {
    server.allow_request({ method: 'GET', path: '/health' });
    server.expect_request({
      method: 'POST',
      path: '/users',
      query: { dry: '1' },
      headers: { key: arg.any() },
      json: { user: { name: 'Jane', age: 3, city: 'Oslo' } },
    });
    const sent = { method: 'POST', headers: { key: 'k' }, body: '{"user":{"name":"Joe"}}' };
    const { status, text } = await viaFetch(server.url('/users?dry=1'), sent);
    expect(status).toBe(404);
    expect(withoutLines(text)).toBe(`POST /users?dry=1 was not expected.

Closest expectation, set at HERE
  POST /users?dry=1 with headers { key: any } and json { user: {…} }   wanted once, called 0 times
  json.user.name: expected "Jane", received "Joe"`);
    const error = failureOf(server);
    expect(error.message).toMatch(/^POST \/users\?dry=1 was not expected[^]*"Joe"$/);
    expect(topFrame(error)).toContain('expectations.test.ts');
  });

  test.each([
    ['text', new URLSearchParams({ a: 'a'.repeat(200), grant: 'wrong' }), 'a&grant=wrong'],
    ['JSON', JSON.stringify({ a: { b: { grant: 'wrong' } } }), '{"a":{"b":{"grant":"wrong"}}}'],
    ['bytes', new Uint8Array([255, 7]), '[255, 7]'],
    ['a multipart form', formOf({ a: 'a', grant: 'wrong' }), 'form { a: "a", grant: "wrong" }'],
  ])('shows %s and the headers when a condition fails', async (_title, body, shown) => {
    server.expect_request().where(() => false);
    await fetch(server.url(), { method: 'POST', body, headers: { 'x-key': 'k' } });
    const { message } = failureOf(server);
    expect(message).toContain(shown);
    expect(message).toContain('"x-key": "k"');
  });

  test('is nearest to the path that it resembles', async () => {
    for (const path of ['/orders', '/users/7', '/health']) server.allow_request({ path });
    expect(await textOf(server.url('/user/7'))).toContain(
      'path: expected "/users/7", received "/user/7"',
    );
    const { actual, expected } = failureOf(server);
    expect([actual, expected]).toEqual([[{ path: '/user/7' }], [{ path: '/users/7' }]]);
  });

  test('is echoed as plain text, with the name of the server', async () => {
    server = await MockServer.start({ name: 'billing' });
    const { text, headers } = await viaFetch(server.url('/a?b=%3Cb%3E'));
    expect(headers).toMatchObject({
      'content-type': 'text/plain; charset=utf-8',
      'x-content-type-options': 'nosniff',
    });
    expect(text).toBe(`billing: GET /a?b=%3Cb%3E was not expected.

Nothing is set for this server. Add expect_request(…) or allow_request(…) before the call.`);
    const error = failureOf(server);
    expect(error.message).toBe(text);
    expect(topFrame(error)).toContain('expectations.test.ts');
  });

  test('is a near miss of what stays unmet on a lenient server', async () => {
    server = await MockServer.start({ lenient: true });
    server.expect_request({ method: 'GET', path: /^\/a/, query: { page: 2, debug: undefined } });
    expect(await statuses('/a?page=1')).toEqual([404]);
    expect(withoutLines(failureOf(server).message))
      .toBe(`GET <matches(/^\\/a/)>?page=2&debug=<absent> was expected once, but was never called.

Expectation, set at HERE
  GET <matches(/^\\/a/)>?page=2&debug=<absent>   wanted once, called 0 times

Near misses:
  GET /a?page=1
    query.page: expected "2", received "1"`);
  });
});

describe("the engine's functions", () => {
  test('using verifies and removes an expectation', async () => {
    server.allow_request().returns({ status: 202 });
    {
      using _scoped = server.expect_request().returns({ status: 201 });
      expect(await statuses('/')).toEqual([201]);
    }
    expect(await statuses('/')).toEqual([202]);
    const error = thrownBy(() => {
      using _unmet = server.expect_request();
    });
    expect(error.kind).toBe('unmet-expectation');
  });

  test('checkpoint verifies and clears; reset clears failures and the log too', async () => {
    server.expect_request();
    expect(thrownBy(() => checkpoint(server)).kind).toBe('unmet-expectation');
    expect(await statuses('/')).toEqual([404]);
    server.expect_request();
    reset(server);
    verify(server);
    expect(server.requests()).toEqual([]);
  });

  test('satisfied waits for a request, or times out', async () => {
    const expectation = server.expect_request();
    const pending = statuses('/');
    await satisfied(server);
    expect(expectation.callCount).toBe(1);
    await pending;
    server.expect_request();
    await expect(satisfied(server, { timeout: 5 })).rejects.toThrow('Still not satisfied');
    reset(server);
  });
});

describe('the log', () => {
  test('holds plain copies of all requests, oldest first', async () => {
    server = await MockServer.start({ lenient: true });
    server.allow_request({ method: 'PUT' });
    await viaFetch(server.url('/a%20b?x=1&x=2&y'), {
      method: 'PUT',
      headers: { Key: 'k' },
      body: '[1]',
    });
    await statuses('/unmatched');
    (server.requests()[0]!.json as number[]).push(2);
    expect(server.requests()).toEqual([
      {
        method: 'PUT',
        url: '/a%20b?x=1&x=2&y',
        path: '/a b',
        query: { x: ['1', '2'], y: '' },
        headers: expect.objectContaining({ key: 'k' }),
        body: '[1]',
        bytes: Buffer.from('[1]'),
        json: [1],
      },
      expect.objectContaining({ path: '/unmatched', body: '', json: undefined }),
    ]);
  });

  test.each(clients)(
    'gives an expectation the requests that it took from %s',
    async (_name, client) => {
      const [some, others] = [
        server.expect_request({ path: '/a' }).times(2),
        server.allow_request(),
      ];
      expect(some.requests()).toEqual([]);
      for (const path of ['/a?1', '/b', '/a?2', '/a?3']) await client(server.url(path));
      const urlsOf = (taker: typeof others) => taker.requests().map(({ url }) => url);
      expect([urlsOf(some), urlsOf(others)]).toEqual([['/a?1', '/a?2'], ['/b']]);
      expect(failureOf(server).message).toContain('GET /a?3 was called too often');
    },
  );

  test('can be turned off, and counting goes on', async () => {
    server = await MockServer.start({ record: false });
    const expectation = server.expect_request();
    await statuses('/');
    expect(expectation.callCount).toBe(1);
    expect(() => server.requests()).toThrow('MockServer has record: false');
    expect(() => expectation.requests()).toThrow('requests() needs the log of requests');
  });
});
