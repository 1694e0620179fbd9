import { arg, reset } from 'traitmock';
import { MockServer, type RequestPattern } from 'traitmock/http';
import {
  failureOf,
  formOf,
  having,
  post,
  statusOf,
  testVerdicts,
  viaFetch,
  viaHttp,
  type Sent,
} from './support';

const tea = { query: { q: arg.contains('tea') } };
const wholeTea = { query: { q: arg.contains(arg.eq('tea')) } };
const stringOrDate = { json: { a: arg.anyOf(expect.any(String), expect.any(Date)) } };
const NOT_GZIP = post('{"a":1}', { 'content-encoding': 'gzip' });

// prettier-ignore
testVerdicts([
  ['a word of the only value', tea, '/?q=green+tea', {}, true],
  ['a word between commas', tea, '/?q=steam,tea,milk', {}, true],
  ['a piece of a word', tea, '/?q=teapot', {}, /use a RegExp to match that\)$/],
  ['a word of a repeated value', tea, '/?q=green+tea&q=milk', {}, /use a RegExp to match that\)$/],
  ['no such word', tea, '/?q=milk', {}, 'query.q: expected contains("tea"), received ["milk"]'],
  ['a word for a whole value', wholeTea, '/?q=green+tea', {}, /received \["green tea"\]$/],
  ['an unwanted piece of a word', { query: { q: arg.not(arg.contains('tea')) } }, '/?q=teapot', {}, 'query.q: expected not(contains("tea")), received "teapot"'],

  ['an unwanted repeat', { query: { a: arg.not(/admin/) } }, '/?a=x&a=admin', {}, 'query.a: expected not(matches(/admin/)), received ["x", "admin"]'],
  ['repeats that are not unwanted', { query: { a: arg.not(/admin/) } }, '/?a=x&a=y', {}, true],
  ['an unwanted repeated number', { query: { a: arg.not(arg.gt(5)) } }, '/?a=9&a=9', {}, /^query\.a: expected not\(gt\(5\)\)/],
  ['a repeat in an unwanted query', { query: arg.not({ a: 1 }) }, '/?a=1&a=1', {}, /^query: expected not/],
  ['a repeat that Jest negates', { query: { a: expect.not.stringContaining('ad') } }, '/?a=x&a=admin', {}, /received \["x", "admin"\]$/],
  ['repeats that Jest lets through', { query: { a: expect.not.stringContaining('ad') } }, '/?a=x&a=y', {}, true],
  ['a repeat under two negations', { query: { a: arg.not(arg.not('1')) } }, '/?a=1&a=2', {}, /^query\.a: /],

  ['repeats as an array', { query: { a: expect.any(Array), b: arg.instanceOf(Array) } }, '/?a=1&a=2&b=1&b=2', {}, true],
  ['one value for an array', { query: { a: expect.any(Array) } }, '/?a=1', {}, 'query.a: expected Any<Array>, received "1"'],
  ['the number of repeats', { query: { a: arg.partial<string[]>({ length: 2 }) } }, '/?a=1&a=2', {}, true],
  ['a path that is not empty', { path: arg.not('') }, '/', {}, true],
  ['the possible branch', stringOrDate, '/', post('{"a":"x"}'), true],
  ['neither branch', stringOrDate, '/', post('{"a":1}'), 'json.a: expected anyOf(Any<String>, Any<Date>), received 1'],
  ['a path beside a mistaken one', { path: arg.anyOf('a', '/a') }, '/a', {}, true],

  ['an optional query in a path', { path: arg.allOf(/^\/a(\?|$)/, /a(\?.*)?$/, /a\??/, /^[^?]+$/, /a(?!\?)/, /\?|a/) }, '/a?b', {}, true],
  ['an encoded question mark', { path: arg.allOf(/\x3f/, arg.contains('%3F')) }, '/a%3F', {}, true],
  ['a header with a space after it', { headers: { a: 'x ' } }, '/', having({ a: 'x ' }), true],
], viaFetch);

// prettier-ignore
test.each<[string, RequestPattern, string, Sent, forbidden: boolean]>([
  ['a word', tea, '/?q=green+tea', {}, true],
  ['a piece of the only value', tea, '/?q=teapot', {}, true],
  ['a word of a repeated value', tea, '/?q=green+tea&q=milk', {}, true],
  ['pieces of repeated values', { query: { id: arg.contains('1') } }, '/?id=10&id=11', {}, false],
  ['a piece for a whole value', wholeTea, '/?q=teapot', {}, false],
  ['a repeated parameter', { query: { admin: '1' } }, '/?admin=1&admin=1', {}, true],
  ['other repeats', { query: { admin: '1' } }, '/?admin=0&admin=2', {}, false],
  ['repeats for a list of one', { query: { a: ['1'] } }, '/?a=1&a=2', {}, false],
  ['a repeat beside the only one allowed', { query: { a: arg.not('1') } }, '/?a=1&a=2', {}, true],
  ['a repeated cookie', { cookies: { s: '1' } }, '/', having({ cookie: 's=1; s=1' }), true],
  ['a repeated header', { headers: { a: '1' } }, '/', having({ a: ['2', '1'] }), true],
  ['a header with a space after it', { headers: { a: 'x ' } }, '/', having({ a: 'x ' }), true],
  ['a broken body elsewhere', { path: '/a', json: { a: 1 } }, '/b', NOT_GZIP, false],
  ['a body that is no JSON', { json: { a: 1 } }, '/', post('a'), false],
  ['neither branch', stringOrDate, '/', post('{"a":1}'), false],
])('never() and %s', async (_title, pattern, path, sent, forbidden) => {
  const server = await MockServer.start();
  server.allow_request();
  server.expect_request(pattern).never();
  expect((await viaHttp(server.url(path), sent)).status).toBe(forbidden ? 404 : 200);
  if (forbidden) expect(failureOf(server).kind).toBe('forbidden-call');
});

test.each<[RequestPattern, string]>([
  [{ json: { a: 1 } }, 'It may be what never() forbids, but the body is not valid gzip'],
  [{ body: /a/ }, 'It may be what never() forbids, but the body is not valid gzip'],
  [{ path: arg.anyOf('/a', 'b') }, 'The path must be one that starts with a slash'],
])('never() on %p does not pass what it cannot judge', async (pattern, message) => {
  const server = await MockServer.start();
  server.allow_request();
  server.expect_request(pattern).never();
  expect(await statusOf(server.url('/b'), NOT_GZIP)).toBe(500);
  const error = failureOf(server);
  expect(error).toMatchObject({ kind: 'matcher-error', message: expect.stringContaining(message) });
});

test('a line break in a form matches as FormData sends it', async () => {
  const server = await MockServer.start({ lenient: true });
  const takes = async (a: unknown) => {
    reset(server);
    server.allow_request({ form: { a } } as RequestPattern);
    return (await fetch(server.url(), { method: 'POST', body: formOf({ a: 'w x\ny' }) })).ok;
  };
  for (const a of ['w x\ny', 'w x\r\ny', ['w x\ny'], /x\ny/, arg.contains('x\ny')]) {
    expect([a, await takes(a), await takes(arg.not(a))]).toEqual([a, true, false]);
  }
  expect(await takes('w x\nz')).toBe(false);
  expect(await takes(expect.not.stringContaining('x\ny'))).toBe(false);
});
