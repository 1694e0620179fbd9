import { channel } from 'traitmock';
import { MockServer, type MockReply } from 'traitmock/http';
import {
  clients,
  failureOf,
  statusOf,
  textOf,
  topFrame,
  viaFetch,
  viaHttp,
  withoutLines,
} from './support';

let server: MockServer;
beforeEach(async () => {
  server = await MockServer.start();
});

describe.each(clients)('%s', (_name, client) => {
  test.each<[string, MockReply | undefined, object]>([
    ['no response', undefined, { status: 200, text: '' }],
    ['a status', { status: 204 }, { status: 204, text: '' }],
    [
      'text',
      { body: 'grüß' },
      {
        text: 'grüß',
        headers: { 'content-type': 'text/plain; charset=utf-8', 'content-length': '6' },
      },
    ],
    [
      'JSON',
      { status: 201, json: { id: 7 } },
      { status: 201, text: '{"id":7}', headers: { 'content-type': 'application/json' } },
    ],
    ['null', { json: null }, { text: 'null' }],
    [
      'headers',
      { headers: { Location: '/7', age: 3, tag: ['a', 'b'] } },
      { headers: { location: '/7', age: '3', tag: 'a, b' } },
    ],
    [
      'a type of its own',
      { json: 1, headers: { 'Content-Type': 'a/b' } },
      { headers: { 'content-type': 'a/b' } },
    ],
    ['chunks', { body: 'abc', headers: { 'transfer-encoding': 'chunked' } }, { text: 'abc' }],
  ])('gets %s', async (_title, reply, got) => {
    const expectation = server.expect_request();
    if (reply) expectation.returns(reply);
    expect(await client(server.url())).toMatchObject(got);
  });

  test('loses the connection on throws, and gets through on the retry', async () => {
    server.expect_request({ path: '/a' }).throws(new Error('unseen')).returns({ body: 'ok' });
    await expect(client(server.url('/a'))).rejects.toThrow(/fetch failed|socket hang up/);
    expect((await client(server.url('/a'))).text).toBe('ok');
  });
});

test('bytes are sent as they were when set', async () => {
  const body = new Uint8Array([9, 0, 255]).subarray(1);
  server.expect_request().returns({ body });
  body.fill(1);
  const response = await fetch(server.url());
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0, 255]);
  expect(response.headers.get('content-type')).toBe('application/octet-stream');
});

test.each<[string, MockReply]>([
  ['no body', {}],
  ['text', { body: 'ö' }],
  ['JSON', { json: 'ö' }],
  ['bytes', { body: new Uint8Array(1) }],
  ['a stream', { stream: ['ö'] }],
  ['a length of its own', { body: 'a', headers: { 'content-length': 1 } }],
])('headers are sent as Latin-1 beside %s', async (_title, reply) => {
  const headers = { 'x-name': 'café', 'content-disposition': 'inline; filename="café"' };
  server.allow_request().returns({ ...reply, headers: { ...reply.headers, ...headers } });
  for (const [, client] of clients) {
    expect((await client(server.url())).headers).toMatchObject(headers);
  }
});

test('each cookie has a line of its own', async () => {
  server.expect_request().returns({ headers: { 'set-cookie': ['a=1', 'b=2'] } });
  expect((await viaHttp(server.url())).headers['set-cookie']).toEqual(['a=1', 'b=2']);
});

test('a delay holds back its own reply and no other', async () => {
  server.expect_request({ path: '/slow' }).returns({ body: 'slow', delay: 100 });
  server.expect_request({ path: '/never' }).returns({ delay: Infinity });
  server.expect_request({ path: '/quick' }).returns({ body: 'quick' });
  const never = textOf(server.url('/never')).catch(() => 'dropped');
  const start = performance.now();
  expect(await Promise.race([never, textOf(server.url('/slow'))])).toBe('slow');
  expect(performance.now() - start).toBeGreaterThan(95);
  expect(await Promise.race([never, textOf(server.url('/quick'))])).toBe('quick');
  await server.close();
  expect(await never).toBe('dropped');
});

test('an answer computes the reply, at once or later', async () => {
  server
    .expect_request()
    .answers(({ json, query }) => ({ json: { json, query } }))
    .answers(async ({ path }) => ({ status: 202, body: path, delay: 1 }));
  expect(await textOf(server.url('/?a=1'), { method: 'PUT', body: '[1]' })).toBe(
    '{"json":[1],"query":{"a":"1"}}',
  );
  expect(await viaFetch(server.url('/b'))).toMatchObject({ status: 202, text: '/b' });
});

test('an answer may set the next expectation', async () => {
  server.expect_request({ path: '/jobs' }).answers(() => {
    server.expect_request({ path: '/jobs/1' }).returns({ body: 'done' });
    return { status: 303, headers: { location: '/jobs/1' } };
  });
  expect(await textOf(server.url('/jobs'))).toBe('done');
});

test('replies come from an array or a channel, and running dry fails', async () => {
  const replies = channel<MockReply>();
  server
    .expect_request()
    .answersFrom([{ status: 201 }, Promise.resolve({ status: 202 })])
    .answersFrom(replies);
  replies.send({ status: 203 });
  const statuses = [];
  for (let count = 0; count < 4; count++) statuses.push(await statusOf(server.url()));
  expect(statuses).toEqual([201, 202, 203, 500]);
  expect(failureOf(server).kind).toBe('out-of-answers');
});

describe('a 500, and a failure, come of', () => {
  const boom = (): never => {
    throw new RangeError('boom');
  };

  test.each([
    ['an answer that throws', boom],
    ['an answer that rejects', async () => boom()],
  ])('%s', async (_title, answer) => {
    server.expect_request({ path: '/a' }).answers(answer);
    const { status, text } = await viaFetch(server.url('/a'));
    const error = failureOf(server);
    expect([status, error.kind, error.message]).toEqual([500, 'answer-error', text]);
    expect(withoutLines(text)).toBe(`GET /a could not be answered.

Expectation, set at HERE
  ANY /a   wanted once, called once

The answer threw RangeError: boom`);
    expect(topFrame(error)).toContain('at boom');
  });

  test.each([
    ['an answer without a reply', () => undefined, 'A reply must be a plain object'],
    ['a misspelt reply', async () => ({ staus: 1 }), 'A reply has no field "staus"'],
    ["fetch's Response", () => new Response('a'), 'A reply must be a plain object'],
    ['a rejection with nothing', () => Promise.reject(), 'The answer threw undefined'],
  ])('%s', async (_title, answer, message) => {
    server.allow_request().answers(answer as never);
    expect(await statusOf(server.url())).toBe(500);
    expect(failureOf(server).message).toContain(message);
  });

  test('a source that gives a bad reply, or throws', async () => {
    function* replies() {
      yield { status: 7 };
      boom();
    }
    server.allow_request().answersFrom(replies());
    expect([await statusOf(server.url()), await statusOf(server.url())]).toEqual([500, 500]);
    expect(failureOf(server).message).toMatch(/not 7\.[^]*The answer threw RangeError: boom/);
  });

  test('a condition that throws', async () => {
    server.allow_request().where(boom);
    expect(await statusOf(server.url())).toBe(500);
    expect(failureOf(server).message).toContain('the where condition threw RangeError("boom")');
  });

  test('an answer that throws on a lenient server', async () => {
    const lenient = await MockServer.start({ lenient: true });
    lenient.allow_request().answers(boom);
    expect(await statusOf(lenient.url())).toBe(500);
    expect(failureOf(lenient).kind).toBe('answer-error');
  });
});
