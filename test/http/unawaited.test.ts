import { once } from 'node:events';
import * as http from 'node:http';
import { satisfied, verify } from 'traitmock';
import { MockServer } from 'traitmock/http';
import { clients, failureOf, post, thrownBy, viaFetch, type Sent } from './support';

let server: MockServer;
beforeEach(async () => {
  server = await MockServer.start();
});

describe.each(clients)('closing hears what %s has sent', (_name, client) => {
  const send = (sent?: Sent) => client(server.url('/a'), sent).catch(() => 'dropped');

  test('and fails if it is forbidden', async () => {
    server.allow_request();
    server.expect_request({ json: { admin: true } }).never();
    void send(post('{"admin":true}'));
    await server.close();
    expect(failureOf(server).message).toMatch(/^POST \/a must never be called\./);
  });

  test('and fails if nothing matches', async () => {
    void send();
    await server.close();
    expect(failureOf(server).message).toMatch(/^GET \/a was not expected\./);
  });

  test('and counts it, but does not reply', async () => {
    const expectation = server.expect_request({ json: 1 });
    const sent = send(post('1'));
    await server.close();
    expect([expectation.callCount, await sent]).toEqual([1, 'dropped']);
  });
});

describe('closing without waiting judges a request by its head', () => {
  const send = (path: string, sent?: Sent) => void viaFetch(server.url(path), sent).catch(() => {});
  const dispose = () => server[Symbol.dispose]();

  test('which passes if that is all that is asked of it', () => {
    server.expect_request({ path: '/a', query: { b: 1 }, headers: { key: 'k' } });
    server.allow_request({ path: '/c' }).answers(({ json }) => ({ json: (json as []).length }));
    server.expect_request({ method: 'GET', json: 1 }).never();
    send('/a?b=1', { headers: { Key: 'k' } });
    send('/c', post('[]'));
    dispose();
    expect(server.requests()).toMatchObject([{ path: '/a' }, { path: '/c' }]);
  });

  test.each<[string, () => unknown, string]>([
    ['nothing matches', () => {}, 'was not expected'],
    ['its body would have to', () => server.allow_request({ json: 1 }), 'was not expected'],
    [
      'a condition would have to',
      () => server.allow_request().where(() => true),
      'was not expected',
    ],
    [
      'its body may be forbidden',
      () => server.expect_request({ json: 2 }).never(),
      'must never be called',
    ],
    [
      'a condition may forbid it',
      () =>
        server
          .expect_request()
          .where(() => false)
          .never(),
      'must never be called',
    ],
  ])('which fails if %s', (_title, set, verdict) => {
    set();
    send('/a', post('1'));
    expect(thrownBy(dispose).message.split('\n')[0]).toBe(
      `POST /a (not awaited, and still on its way when the server closed) ${verdict}.`,
    );
    failureOf(server);
  });
});

test('closing does not wait for an upload that never ends, and reports it', async () => {
  const body = new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)) });
  fetch(server.url('/a'), { method: 'PUT', body, duplex: 'half' }).catch(() => {});
  await server.close();
  expect(failureOf(server).message).toMatch(/^PUT \/a \(not awaited/);
});

test('a request that was heard before its client had ended it counts once', async () => {
  const expectation = server.expect_request().returns({ delay: Infinity });
  const request = http.request(server.url(), { method: 'PUT', headers: { 'content-length': 1 } });
  request.on('error', () => {}).write('a');
  await satisfied(server, { timeout: 30_000 });
  await once(request.end(), 'finish');
  await server.close();
  expect(expectation.callCount).toBe(1);
});

test('what was never sent, or sent elsewhere, is not reported', async () => {
  const other = await MockServer.start();
  other.expect_request();
  const elsewhere = fetch(other.url());
  const destroyed = http.get(server.url()).on('error', () => {});
  destroyed.destroy();
  const controller = new AbortController();
  const aborted = fetch(server.url(), controller).catch(() => 'aborted');
  controller.abort();
  await server.close();
  verify(server);
  expect([(await elsewhere).status, await aborted]).toEqual([200, 'aborted']);
});
