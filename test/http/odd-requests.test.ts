// Requests that node:http would answer or drop by itself.
import { once } from 'node:events';
import * as http from 'node:http';
import * as http2 from 'node:http2';
import { MockServer } from 'traitmock/http';
import { connect, failureOf, statusOf, viaFetch, viaHttp, withoutLines } from './support';

let server: MockServer;
beforeEach(async () => {
  server = await MockServer.start();
});

/** Sends `bytes`, and gives all that comes back until the server ends the connection. */
async function raw(bytes: string) {
  const socket = await connect(server);
  socket.write(bytes, 'latin1');
  return (await socket.toArray()).join('');
}

const firstLine = () => failureOf(server).message.split('\n')[0];
const logged = () => server.requests().map(({ method, url }) => `${method} ${url}`);

test('a method in lower case is logged, refused and explained', async () => {
  server.expect_request({ method: 'purge', path: '/a' });
  const { status, text } = await viaFetch(server.url('/a'), {
    method: 'purge',
    headers: { key: 'k' },
    body: 'a'.repeat(200_000),
  });
  expect(status).toBe(400);
  expect(server.requests()).toMatchObject([{ method: 'purge', headers: { key: 'k' } }]);
  expect(failureOf(server).message).toBe(text);
  expect(withoutLines(text))
    .toBe(`purge /a (not valid HTTP: a method is sent in upper case) was not expected.

Closest expectation, set at HERE
  PURGE /a   wanted once, called 0 times
  method: expected "PURGE", received "purge"`);
});

// prettier-ignore
test.each([
  ['an unknown method', 'FETCH /a HTTP/1.1\r\n\r\n', 400, /^FETCH \/a \(not valid HTTP: Node knows no such method\)/],
  ['a broken header', 'GET /a HTTP/1.1\r\na b: c\r\n\r\n', 400, /^GET \/a \(not valid HTTP: Invalid header token\)/],
  ['a space in the path', 'GET /a b HTTP/1.1\r\n\r\n', 400, /^GET \/a b \(not valid HTTP: /],
  ['a broken chunk', 'PUT /a HTTP/1.1\r\ntransfer-encoding: chunked\r\n\r\nx\r\n', 400, /^PUT \/a \(not valid HTTP: .*chunk size/],
  ['two lengths', 'PUT /a HTTP/1.1\r\ncontent-length: 1\r\ncontent-length: 2\r\n\r\n', 400, /^PUT \/a \(not valid HTTP: Duplicate Content-Length/],
  ['no version', 'FETCH /a\r\n\r\n', 400, /^UNKNOWN \* \(not valid HTTP: Invalid method/],
  ['huge headers', `GET /a HTTP/1.1\r\na: ${'a'.repeat(1_100_000)}\r\n\r\n`, 431, /\(not valid HTTP: its headers take more than 1 MiB\)/],
])('%s fails the test, whatever is allowed', async (_title, bytes, status, message) => {
  server.allow_request().answers(() => ({}));
  expect(await raw(bytes)).toMatch(new RegExp(`^HTTP/1.1 ${status} [^]*request: expected "valid HTTP"`));
  expect(logged()).toHaveLength(1);
  expect(firstLine()).toMatch(message);
});

test('a body longer than its content-length fails, after the reply to what was announced', async () => {
  server.expect_request({ body: 'ab' }).returns({ status: 201 });
  const replies = await raw('PUT /a HTTP/1.1\r\ncontent-length: 2\r\n\r\nab}');
  expect(replies.match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 201', 'HTTP/1.1 400']);
  expect(firstLine()).toBe(
    'PUT /a (not valid HTTP: more bytes came than the content-length announced) was not expected.',
  );
});

test('a client of HTTP/2 or of TLS is told what the server speaks', async () => {
  const session = http2.connect(server.url());
  await once(session.on('error', () => {}).request(), 'error');
  session.destroy();
  expect(firstLine()).toContain('this server does not speak HTTP/2');
  await expect(fetch(server.url().replace('http', 'https'))).rejects.toThrow('fetch failed');
  expect(firstLine()).toContain('this server has no tls, so use an http: URL');
});

test('a lenient server logs a malformed request, and fails only for one that is forbidden', async () => {
  server = await MockServer.start({ lenient: true });
  server.expect_request({ method: 'PURGE', path: '/a', json: { admin: true } }).never();
  expect(await statusOf(server.url('/b'), { method: 'purge' })).toBe(400);
  expect(await statusOf(server.url('/a'), { method: 'purge' })).toBe(400);
  expect(logged()).toEqual(['purge /b', 'purge /a']);
  expect(firstLine()).toMatch(/^purge \/a .* must never be called\.$/);
});

test.each([
  ['an unknown Expect', { expect: 'miracles' }],
  ['an upgrade', { connection: 'upgrade', upgrade: 'websocket' }],
])('%s is a request like others', async (_title, headers) => {
  server.expect_request({ path: '/a', headers }).returns({ status: 426 });
  expect((await viaHttp(server.url('/a'), { headers })).status).toBe(426);
  expect((await viaHttp(server.url('/b'), { headers })).status).toBe(404);
  expect(logged()).toEqual(['GET /a', 'GET /b']);
  expect(firstLine()).toBe('GET /b was not expected.');
});

test('so is CONNECT', async () => {
  server.expect_request({ method: 'CONNECT', path: 'localhost:1' }).returns({ status: 407 });
  const statuses = [];
  for (const path of ['localhost:1', 'localhost:2']) {
    const request = http.request({ ...server.address, method: 'CONNECT', path }).end();
    const [response, socket] = await once(request, 'connect');
    await once(socket.resume(), 'close');
    statuses.push(response.statusCode);
  }
  expect(statuses).toEqual([407, 404]);
  expect(firstLine()).toBe('CONNECT localhost:2 was not expected.');
});

test('a header counts however many come before it', async () => {
  server.expect_request({ headers: { last: 1 } });
  const request = `GET / HTTP/1.0\r\n${'a: b\r\n'.repeat(3000)}last: 1\r\n\r\n`;
  expect(await raw(request)).toMatch(/^HTTP\/1.1 200/);
});
