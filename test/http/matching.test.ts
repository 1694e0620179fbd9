import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { arg } from 'traitmock';
import { MockServer } from 'traitmock/http';
import {
  clients,
  having,
  post,
  statusOf,
  testVerdicts,
  typed,
  verdict,
  viaHttp,
  type Case,
} from './support';

const encoded = (encoding: string) => ({ 'content-encoding': encoding });
const JANE = '{"name":"Jane"}';
const jane = { json: { name: 'Jane' } };

// prettier-ignore
const cases: Case[] = [
  ['an empty pattern', {}, '/any?x=1', post('x'), true],
  ['a method in any case', { method: 'post' }, '/', post(''), true],
  ['another method', { method: 'POST' }, '/', {}, 'method: expected "POST", received "GET"'],
  ['one of several methods', { method: arg.anyOf('PUT', 'POST') }, '/', post(''), true],

  ['a path, whatever the query', { path: '/a' }, '/a?x=1', {}, true],
  ['a longer path', { path: '/a' }, '/a/', {}, 'path: expected "/a", received "/a/"'],
  ['a part of the path', { path: arg.contains('ser') }, '/users', {}, true],
  ['a missing part of the path', { path: arg.contains('x') }, '/a', {}, 'path: expected contains("x"), received "/a"'],
  ['a path pattern', { path: arg.matches(/^\/users\/\d+$/) }, '/users/7', {}, true],
  ['a bare RegExp', { path: /^\/\d$/g }, '/7', {}, true],
  ['a RegExp that misses', { path: /\d/ }, '/a', {}, 'path: expected matches(/\\d/), received "/a"'],
  ["Jest's matchers", { path: expect.stringContaining('a') }, '/a', {}, true],
  ['an encoded path', { path: '/Jörg M' }, '/J%C3%B6rg%20M', {}, true],
  ['an encoded pattern', { path: '/J%c3%b6rg%20M' }, '/J%C3%B6rg%20M', {}, true],
  ['an encoded slash', { path: '/@a%2Fb' }, '/%40a%2fb', {}, true],
  ['an encoded slash for a real one', { path: '/a/b' }, '/a%2Fb', {}, 'path: expected "/a/b", received "/a%2Fb"'],
  ['a slash encoded twice', { path: '/a%2Fb' }, '/a%252Fb', {}, 'path: expected "/a%2Fb", received "/a%252Fb"'],
  ['a space encoded twice', { path: '/a%20b' }, '/a%2520b', {}, 'path: expected "/a b", received "/a%20b"'],
  ['a plus in a path', { path: '/a+b' }, '/a+b', {}, true],
  ['a broken escape', { path: '/100%/%E0' }, '/100%/%E0', {}, true],
  ['two slashes', { path: '//a/b' }, '//a/b', {}, true],

  ['some of the query', { query: { a: '1' } }, '/?b=2&a=1', {}, true],
  ['another value', { query: { a: '1' } }, '/?a=2', {}, 'query.a: expected "1", received "2"'],
  ['numbers and booleans', { query: { a: 1, b: true } }, '/?a=1&b=true', {}, true],
  ['an encoded query', { query: { 'a b': 'ö &+ ' } }, '/?a+b=%C3%B6%20%26%2B+', {}, true],
  ['a parameter that is there', { query: { a: arg.any() } }, '/?a', {}, true],
  ['a parameter that is not', { query: { a: arg.any() } }, '/?A=1', {}, 'query.a: expected any, received undefined (it was not sent)'],
  ['an absent parameter', { query: { a: undefined, b: [] } }, '/?c=1', {}, true],
  ['an unwanted parameter', { query: { a: undefined } }, '/?a=1', {}, 'query.a: expected undefined, received "1"'],
  ['a repeated parameter', { query: { a: ['1', 2] } }, '/?a=1&a=2', {}, true],
  ['repeats out of order', { query: { a: ['1', '2'] } }, '/?a=2&a=1', {}, 'query.a[0]: expected "1", received "2"'],
  ['repeats in any order', { query: { a: arg.unordered(['1', '2']) } }, '/?a=2&a=1', {}, true],
  ['one among repeats', { query: { a: arg.contains('2') } }, '/?a=1&a=2', {}, true],
  ['a list of one', { query: { a: ['1'], b: arg.unordered(['2']) } }, '/?a=1&b=2', {}, true],
  ['an unwanted repeat', { query: { a: '1' } }, '/?a=1&a=1', {}, 'query.a: expected "1", received ["1", "1"]'],
  ["a name of Object's", { query: { constructor: arg.any() } }, '/?__proto__=1', {}, /it was not sent/],

  ['a header name in any case', { headers: { 'X-KEY': 'a' } }, '/', having({ 'x-Key': 'a' }), true],
  ['a header value in another case', { headers: { 'x-key': 'a' } }, '/', having({ 'x-key': 'A' }), 'headers["x-key"]: expected "a", received "A"'],
  ['a header that is there', { headers: { authorization: arg.any() } }, '/', having({ authorization: 'a' }), true],
  ['a header that is not', { headers: { authorization: arg.any() } }, '/', {}, 'headers.authorization: expected any, received undefined (it was not sent)'],
  ['an unwanted header', { headers: { cookie: undefined } }, '/', having({ cookie: 'a=1' }), 'headers.cookie: expected undefined, received "a=1"'],
  ['a repeated header as a list', { headers: { tag: ['a', 'b'] } }, '/', having({ tag: ['a', 'b'] }), true],
  ['a repeated header as text', { headers: { tag: 'a, b' } }, '/', having({ tag: ['a', 'b'] }), true],
  ['a repeated header in any order', { headers: { tag: arg.unordered<string[]>(['b', 'a']) } }, '/', having({ tag: ['a', 'b'] }), true],
  ['a repeat that differs', { headers: { tag: ['a', 'b'] } }, '/', having({ tag: ['a', 'c'] }), 'headers.tag[1]: expected "b", received "c"'],
  ['a repeat that Node would drop', { headers: { authorization: 'a' } }, '/', having({ authorization: ['a', 'b'] }), 'headers.authorization: expected "a", received "a, b"'],
  ['a type with a charset', { headers: typed('application/json') }, '/', post('1', typed('application/json; charset=utf-8')), true],
  ['a charset in other spelling', { headers: typed('text/plain; charset=utf-8') }, '/', post('1', typed('Text/Plain;charset="UTF-8"')), true],
  ['a missing charset', { headers: typed('text/plain; charset=utf-8') }, '/', post('1', typed('text/plain')), /received "text\/plain"$/],
  ['a longer type', { headers: typed('application/json') }, '/', post('1', typed('application/json-seq')), /received "application\/json-seq"$/],

  ['a body', { body: 'grüß' }, '/', post('grüß'), true],
  ['another body', { body: 'a' }, '/', post('ab'), 'body: expected "a", received "ab"'],
  ['an empty body', { body: '' }, '/', {}, true],
  ['an unwanted body', { body: '' }, '/', post('a'), 'body: expected "", received "a"'],
  ['a part of the body', { body: arg.contains('b') }, '/', post('abc'), true],
  ['a body pattern', { body: /^a.c$/ }, '/', post('abc'), true],
  ['bytes', { body: new Uint8Array([0, 255]) }, '/', post(Buffer.from([0, 255])), true],
  ['other bytes', { body: new Uint8Array([0, 255]) }, '/', post(Buffer.from([0, 254])), 'body[1]: expected 255, received 254'],
  ['Latin-1', { body: 'grüß' }, '/', post(Buffer.from('grüß', 'latin1'), typed('text/plain; charset=ISO-8859-1')), true],
  ['an unknown charset', { body: 'grüß' }, '/', post('grüß', typed('text/plain; charset=nope')), true],

  ['JSON in any order and spacing', { json: { a: 1, b: [2] } }, '/', post('{ "b" : [2],\n"a":1.0 }'), true],
  ['JSON with more', jane, '/', post('{"name":"Jane","age":3}'), 'json.age: expected undefined, received 3'],
  ['partial JSON', { json: arg.partial({ a: { b: arg.gt(0) } }) }, '/', post('{"a":{"b":1,"c":2},"d":3}'), true],
  ['a deep difference', { json: arg.partial({ user: { name: 'Jane' } }) }, '/', post('{"user":{"name":"Joe"}}'), 'json.user.name: expected "Jane", received "Joe"'],
  ['null', { json: null }, '/', post('null'), true],
  ['zero for null', { json: null }, '/', post('0'), 'json: expected null, received 0'],
  ['malformed JSON', { json: arg.any() }, '/', post('{"a":'), /^json: expected any, received .* \(the body is not valid JSON: .+\)$/],
  ['no JSON at all', { json: arg.any() }, '/', {}, 'json: expected any, received "" (the body is empty)'],
  ['a BOM', jane, '/', post(`\ufeff${JANE}`), true],
  ['UTF-16', jane, '/', post(Buffer.from(`\ufeff${JANE}`, 'utf16le').swap16(), typed('application/json; charset=utf-16')), true],
  ['gzip', jane, '/', post(gzipSync(JANE), encoded('GZIP')), true],
  ['deflate', jane, '/', post(deflateSync(JANE), encoded('deflate')), true],
  ['raw deflate', jane, '/', post(deflateRawSync(JANE), encoded('deflate')), true],
  ['two encodings', jane, '/', post(brotliCompressSync(gzipSync(JANE)), encoded('gzip, br')), true],
  ['an unknown encoding', jane, '/', post(JANE, encoded('aws-chunked')), true],
  ['broken gzip', jane, '/', post(JANE, encoded('gzip')), /\(the body is not valid gzip: incorrect header check\)$/],
  ['broken gzip for a body', { body: JANE }, '/', post(JANE, encoded('gzip')), /not valid gzip/],
];

describe.each(clients)('%s', (_name, client) => {
  testVerdicts(cases, client);

  test('HEAD gets the headers without the body, and is no GET', async () => {
    const server = await MockServer.start({ lenient: true });
    server.expect_request({ method: 'HEAD', path: '/a' }).returns({ body: 'four' });
    server.expect_request({ method: 'GET', path: '/b' });
    expect(await client(server.url('/a'), { method: 'HEAD' })).toMatchObject({
      status: 200,
      headers: { 'content-length': '4' },
      text: '',
    });
    expect((await client(server.url('/b'), { method: 'HEAD' })).status).toBe(404);
    expect((await client(server.url('/b'))).status).toBe(200);
  });
});

test('a streamed body may part in the middle of a character', async () => {
  const server = await MockServer.start();
  server.expect_request({ headers: { 'transfer-encoding': 'chunked' }, json: 'ö' });
  async function* body() {
    for (const byte of Buffer.from('"ö"')) yield new Uint8Array([byte]);
  }
  const response = await fetch(server.url(), { method: 'POST', body: body(), duplex: 'half' });
  expect(response.status).toBe(200);
});

test('a header line with commas of its own is one value', async () => {
  const headers = { seen: ['Mon, 1 Jan', 'Tue, 2 Jan'] };
  expect(await verdict({ headers }, '/', { headers }, viaHttp)).toBe(true);
});

test('a request for a whole URL matches by its path', async () => {
  const server = await MockServer.start();
  server.expect_request({ path: '/a', query: { b: 1 } });
  expect((await viaHttp(server.url(), { path: server.url('/a?b=1') })).status).toBe(200);
});

test('where sees the whole request', async () => {
  const server = await MockServer.start({ lenient: true });
  server.expect_request().where(({ query, body }) => query.sum === String(body.length));
  expect(await statusOf(server.url('/?sum=2'), post('abc'))).toBe(404);
  expect(await statusOf(server.url('/?sum=3'), post('abc'))).toBe(200);
});

test('a capture is filled only by requests that its expectation takes', async () => {
  const server = await MockServer.start({ lenient: true });
  const key = arg.capture<string>();
  server.expect_request({ headers: { key }, body: 'right' });
  await statusOf(server.url(), post('wrong', { key: '1' }));
  await statusOf(server.url(), post('right', { key: '2' }));
  expect(key.values).toEqual(['2']);
});

test('any text survives being encoded into a path and a query', async () => {
  const server = await MockServer.start();
  const text = fc.string({ unit: 'grapheme' });
  await fc.assert(
    fc.asyncProperty(text, text, async (segment, value) => {
      const path = `/x${encodeURIComponent(segment)}`;
      using _wanted = server.expect_request({ path, query: { value } });
      expect(await statusOf(server.url(`${path}?${new URLSearchParams({ value })}`))).toBe(200);
    }),
    { seed: 6, numRuns: 50 },
  );
});
