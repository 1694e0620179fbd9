import { once } from 'node:events';
import * as http from 'node:http';
import { gzipSync } from 'node:zlib';
import { satisfied } from 'traitmock';
import { MockServer } from 'traitmock/http';
import { clients, connect, failureOf, read, statusOf, textOf, topFrame, viaHttp } from './support';

jest.setTimeout(60_000);
const MIB = 1024 * 1024;

describe('starting', () => {
  test('gives an address and URLs', async () => {
    const server = await MockServer.start();
    const origin = `http://127.0.0.1:${server.address.port}`;
    expect(server.address).toEqual({ host: '127.0.0.1', port: expect.any(Number) });
    expect([`http://${server.address}`, server.url()]).toEqual([origin, origin]);
    expect([server.url('/a?b'), server.url('a')]).toEqual([`${origin}/a?b`, `${origin}/a`]);
  });

  test('keeps servers apart', async () => {
    const [one, two] = await Promise.all([MockServer.start(), MockServer.start({ lenient: true })]);
    one.expect_request();
    expect([await statusOf(two.url()), await statusOf(one.url())]).toEqual([404, 200]);
  });

  test('rejects a port in use, and leaves its owner alone', async () => {
    const owner = await MockServer.start();
    const { port } = owner.address;
    const error = await MockServer.start({ port }).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: 'EADDRINUSE',
      message: `Port ${port} is in use. Close what listens there, or leave out port to get a free one.`,
    });
    expect(topFrame(error)).toContain('connections.test.ts');
    owner.expect_request();
    expect(await statusOf(owner.url())).toBe(200);
  });

  test.each(clients)(
    'takes over a fixed port from under the connections of %s',
    async (_name, client) => {
      let port = 0;
      for (let round = 0; round < 10; round++) {
        using server = await MockServer.start({ port });
        expect([0, server.address.port]).toContain(port);
        port = server.address.port;
        server.expect_request().times(2);
        await client(server.url());
        await client(server.url());
      }
    },
  );
});

describe('closing', () => {
  test('drops idle, half-sent and waiting connections', async () => {
    const server = await MockServer.start();
    server
      .expect_request()
      .returns({ delay: 3_600_000 })
      .answers(() => new Promise(() => {}));
    const [idle, half] = [await connect(server), await connect(server)];
    half.write('POST / HTTP/1.1\r\ncontent-length: 9\r\n\r\nab');
    const waiting = [1, 2].map(() => textOf(server.url()).catch(() => 'dropped'));
    const ends = [idle, half].map(
      (socket) => new Promise((done) => socket.resume().on('close', done)),
    );
    await satisfied(server, { timeout: 30_000 });
    await Promise.all([server.close(), server.close(), ...ends]);
    expect(await Promise.all(waiting)).toEqual(['dropped', 'dropped']);
    expect(() => server.expect_request()).toThrow('MockServer is closed');
  });

  test('by disposal verifies too', async () => {
    const [one, two] = [await MockServer.start(), await MockServer.start()];
    for (const server of [one, two]) server.expect_request({ path: '/a' });
    await expect(one[Symbol.asyncDispose]()).rejects.toThrow('ANY /a was expected once');
    expect(() => two[Symbol.dispose]()).toThrow('ANY /a was expected once');
    for (const server of [one, two]) expect(() => server.allow_request()).toThrow('is closed');
  });
});

describe('the limit on bodies', () => {
  const put = (body: Buffer, headers = {}) => ({ method: 'PUT', body, headers });
  const zipped = (size: number) =>
    put(gzipSync(Buffer.alloc(size)), { 'content-encoding': 'gzip' });

  test.each(clients)('gives %s a 413, and fails the test', async (_name, client) => {
    const server = await MockServer.start({ maxBodyBytes: 10 });
    const allowance = server.allow_request();
    for (const sent of [put(Buffer.alloc(10)), zipped(10)]) {
      expect((await client(server.url(), sent)).status).toBe(200);
    }
    for (const sent of [
      put(Buffer.alloc(11)),
      zipped(11),
      zipped(99_999),
      put(Buffer.alloc(4 * MIB)),
    ]) {
      expect((await client(server.url('/up'), sent)).status).toBe(413);
    }
    expect(allowance.callCount).toBe(2);
    expect(failureOf(server)).toMatchObject({
      kind: 'body-too-large',
      message: expect.stringMatching(
        /^4 mock failures[^]*PUT \/up has a body of more than 10 bytes/,
      ),
    });
  });

  test('is 32 MiB unless stated, and fails no lenient server', async () => {
    const server = await MockServer.start({ lenient: true });
    server.expect_request();
    expect(await statusOf(server.url(), zipped(32 * MIB + 1))).toBe(413);
    expect(await statusOf(server.url(), zipped(32 * MIB))).toBe(200);
  });

  test.each([
    ['declared', { 'content-length': 1000 }],
    ['streamed', {}],
  ])('refuses a %s body before it has ended', async (_title, headers) => {
    const server = await MockServer.start({ maxBodyBytes: 10, lenient: true });
    const request = http.request(server.url(), { method: 'PUT', headers }).on('error', () => {});
    request.write(Buffer.alloc(11));
    const [response] = await once(request, 'response');
    expect(await read(response)).toMatchObject({
      status: 413,
      text: 'PUT / has a body of more than 10 bytes.',
    });
    request.destroy();
  });

  test('reaches a client that does not keep its connection', async () => {
    const server = await MockServer.start({ maxBodyBytes: 10, lenient: true });
    const sent = { ...put(Buffer.alloc(8 * MIB)), agent: false };
    expect((await viaHttp(server.url(), sent)).status).toBe(413);
  });
});

describe('the server outlives', () => {
  test('a request abandoned half-way, which does not count', async () => {
    const server = await MockServer.start();
    server.expect_request();
    const socket = await connect(server);
    socket.end('POST / HTTP/1.1\r\ncontent-length: 9\r\n\r\nab');
    await once(socket.resume(), 'close');
    expect(await statusOf(server.url())).toBe(200);
    expect(server.requests()).toHaveLength(1);
  });

  test('a client that gives up waiting, whose request counts', async () => {
    const server = await MockServer.start();
    let finish!: (reply: object) => void;
    server.expect_request().answers(() => new Promise((resolve) => (finish = resolve)));
    const controller = new AbortController();
    const pending = fetch(server.url(), controller);
    await satisfied(server, { timeout: 30_000 });
    controller.abort();
    await expect(pending).rejects.toThrow('aborted');
    finish({ body: 'too late' });
    server.expect_request();
    expect(await statusOf(server.url())).toBe(200);
  });

  test('what is not HTTP', async () => {
    const server = await MockServer.start();
    const socket = await connect(server);
    socket.write('hello\r\n\r\n');
    expect(String(await once(socket, 'data'))).toContain('400 Bad Request');
    server.expect_request();
    expect(await statusOf(server.url())).toBe(200);
  });
});

test('one kept connection carries many requests, failed ones too', async () => {
  const server = await MockServer.start({ lenient: true });
  server.expect_request({ path: '/a' }).times(2);
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const created = jest.spyOn(agent, 'createConnection' as never);
  const all = await Promise.all(
    ['/a', '/b', '/a'].map((path) => viaHttp(server.url(path), { agent })),
  );
  expect(all.map(({ status }) => status)).toEqual([200, 404, 200]);
  expect(created).toHaveBeenCalledTimes(1);
});

test('1,000 concurrent requests are counted exactly', async () => {
  const server = await MockServer.start();
  const limited = server.expect_request().times(999).returns({ delay: 10 });
  const all = await Promise.all(
    Array.from({ length: 1000 }, (_, id) => viaHttp(server.url(`/${id}`))),
  );
  expect(all.filter(({ status }) => status === 200)).toHaveLength(999);
  expect(limited.callCount).toBe(999);
  expect(new Set(server.requests().map(({ path }) => path)).size).toBe(1000);
  expect(failureOf(server).message).toMatch(/^GET \/\d+ was called too often: this is call 1000/);
});

describe('under fake timers', () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  test.each(clients)('the server starts, delays and closes for %s', async (_name, client) => {
    const first = await MockServer.start();
    await first.close();
    await using server = await MockServer.start({ port: first.address.port });
    server.expect_request({ body: 'a' }).answers(async () => ({ body: 'b', delay: 5 }));
    const sent = { method: 'PUT', body: gzipSync('a'), headers: { 'content-encoding': 'gzip' } };
    expect((await client(server.url(), sent)).text).toBe('b');
  });
});

test('a client that asks before sending its body is told to go on', async () => {
  const server = await MockServer.start();
  server.expect_request({ body: 'a' });
  const request = http.request(server.url(), {
    method: 'PUT',
    headers: { expect: '100-continue' },
  });
  const [response] = await once(
    request.on('continue', () => request.end('a')),
    'response',
  );
  expect((await read(response)).status).toBe(200);
});

test("a preflight from any origin but the test's own page is a request like others", async () => {
  const server = await MockServer.start();
  const headers = { origin: 'http://localhost', 'access-control-request-method': 'PUT' };
  const got = await viaHttp(server.url('/a'), { method: 'OPTIONS', headers });
  expect([got.status, got.headers['access-control-allow-origin']]).toEqual([404, undefined]);
  expect(failureOf(server).message).toContain('OPTIONS /a was not expected.');
});
