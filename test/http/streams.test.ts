import { on, once } from 'node:events';
import * as http from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import axios from 'axios';
import { EventSource } from 'eventsource';
import { channel } from 'traitmock';
import { MockServer, type MockReply } from 'traitmock/http';
import { clients, failureOf, textOf, viaFetch } from './support';

let server: MockServer;
beforeEach(async () => {
  server = await MockServer.start();
});

/** Each gives the body as soon as the head has come. */
const readers: [string, (url: string) => Promise<AsyncIterable<Uint8Array>>][] = [
  ['fetch', async (url) => (await fetch(url)).body!],
  ['axios', async (url) => (await axios.get(url, { proxy: false, responseType: 'stream' })).data],
  ['node:http', async (url) => (await once(http.get(url), 'response'))[0]],
];

describe.each(readers)('%s', (_name, open) => {
  test('reads each chunk of a channel as the test sends it', async () => {
    const chunks = channel<string | Uint8Array>();
    server.expect_request().returns({ stream: chunks });
    const body = (await open(server.url()))[Symbol.asyncIterator]();
    for (const chunk of ['grüß', Buffer.from([0, 255])]) {
      chunks.send(chunk);
      expect([...(await body.next()).value]).toEqual([...Buffer.from(chunk)]);
    }
    await server.close();
    await expect(body.next()).rejects.toThrow(/terminated|aborted/);
  });

  test('ends an endless source by leaving', async () => {
    const ended = new Promise<void>((resolve) => {
      function* endless() {
        try {
          for (;;) yield 'a'.repeat(100_000);
        } finally {
          resolve();
        }
      }
      server.expect_request().returns({ stream: endless() });
    });
    for await (const chunk of await open(server.url())) if (chunk.length > 0) break;
    await expect(ended).resolves.toBeUndefined();
  });
});

describe.each(clients)('%s', (_name, client) => {
  async function* slowly() {
    for (const chunk of ['a', '', 'ö']) yield await Promise.resolve(chunk);
  }

  test.each<[string, () => MockReply['stream']]>([
    ['an array', () => ['a', Buffer.from('ö')]],
    ['a Set', () => new Set('aö')],
    ['an async generator', slowly],
    ['a Node stream', () => Readable.from(slowly())],
    ['a web stream', () => new Response('aö').body!],
  ])('gets all of %s', async (_title, make) => {
    server.expect_request().returns({ status: 201, stream: make(), delay: 1 });
    expect(await client(server.url())).toMatchObject({
      status: 201,
      text: 'aö',
      headers: { 'content-type': 'application/octet-stream', 'transfer-encoding': 'chunked' },
    });
  });

  test('loses the connection, and the test fails, when the source throws', async () => {
    async function* broken() {
      yield 'a';
      throw new RangeError('boom');
    }
    server.expect_request().answers(() => ({ stream: broken() }));
    await expect(client(server.url('/a'))).rejects.toThrow(/terminated|aborted/);
    expect(failureOf(server).message).toMatch(
      /^GET \/a could not be answered\.[^]*The stream threw RangeError: boom$/,
    );
  });
});

test('an EventSource reads events as the test sends them', async () => {
  const events = channel<string>();
  server.expect_request({ headers: { accept: 'text/event-stream' } }).returns({ stream: events });
  events.send('data: early\n\n');
  const source = new EventSource(server.url());
  const messages = on(source, 'message');
  const next = async () => (await messages.next()).value[0];
  try {
    expect((await next()).data).toBe('early');
    events.send('id: 2\nda', 'ta: later\n\n');
    expect(await next()).toMatchObject({ data: 'later', lastEventId: '2' });
  } finally {
    source.close();
  }
});

test('what is sent to a channel that nobody reads any more is left unused', async () => {
  const chunks = channel<string>();
  server.expect_request().returns({ stream: chunks });
  await fetch(server.url());
  await server.close();
  expect(() => chunks.send('late').scope(() => {})).toThrow('never used: "late"');
});

test('a chunk that is neither text nor bytes fails the test', async () => {
  const chunks = channel<string>();
  server.expect_request().returns({ stream: chunks });
  const response = await fetch(server.url());
  chunks.send({ a: 1 } as never);
  await expect(response.text()).rejects.toThrow('terminated');
  expect(failureOf(server).message).toContain(
    'A chunk of the stream must be a string or bytes, not { a: 1 }.',
  );
});

test('an array serves every request, and a generator only one', async () => {
  const headers = { 'Content-Type': 'a/b' };
  server.allow_request({ path: '/array' }).returns({ stream: ['a'], headers });
  server.allow_request({ path: '/generator' }).returns({ stream: ['a'].values() });
  for (const path of ['/array', '/generator']) expect(await textOf(server.url(path))).toBe('a');
  expect(await viaFetch(server.url('/array'))).toMatchObject({
    text: 'a',
    headers: { 'content-type': 'a/b' },
  });
  expect((await viaFetch(server.url('/generator'))).status).toBe(500);
  expect(failureOf(server).message).toContain(
    'Its stream has served an earlier request and cannot be read again.',
  );
});

test('HEAD gets the head, and leaves the source to the next request', async () => {
  server.allow_request().returns({ stream: ['a'].values() });
  expect(await viaFetch(server.url(), { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
  expect(await textOf(server.url())).toBe('a');
});

test('closing waits for no source, and destroys a Node stream', async () => {
  async function* stuck() {
    yield await new Promise<string>(() => {});
  }
  const idle = new PassThrough();
  server.expect_request().returns({ stream: stuck() }).returns({ stream: idle });
  const responses = [await fetch(server.url()), await fetch(server.url())];
  await server.close();
  for (const response of responses) await expect(response.text()).rejects.toThrow('terminated');
  expect(idle.destroyed).toBe(true);
});

test('a stream runs under fake timers', async () => {
  jest.useFakeTimers();
  try {
    server.expect_request().returns({ stream: ['a', 'b'] });
    expect(await textOf(server.url())).toBe('ab');
  } finally {
    jest.useRealTimers();
  }
});
