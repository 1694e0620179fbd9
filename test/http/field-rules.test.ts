import fc from 'fast-check';
import { arg, configure } from 'traitmock';
import { MockServer, type RequestPattern } from 'traitmock/http';
import {
  clients,
  failureOf,
  having,
  post,
  statusOf,
  testVerdicts,
  typed,
  verdict,
  type Case,
} from './support';

class Money {
  format = () => `${this.cents} cents`;
  constructor(readonly cents: number) {}
}

const DELETE = { method: 'DELETE' };
const EPOCH = new Date(0);
const json = (value: unknown) => post(JSON.stringify(value));
const cookie = (line: string) => having({ cookie: line });
const JSON_WITH_CHARSET = post('1', typed('application/json; charset=utf-8'));
const many = Array.from({ length: 20 }, (_, index) => index);

// prettier-ignore
const cases: Case[] = [
  ['a method in lower case, among others', { method: arg.anyOf('put', 'delete') }, '/', DELETE, true],
  ['an unwanted method in lower case', { method: arg.not('delete') }, '/', DELETE, 'method: expected not("DELETE"), received "DELETE"'],
  ['an unwanted method as a RegExp', { method: arg.not(/^del/) }, '/', DELETE, 'method: expected not(matches(/^del/i)), received "DELETE"'],
  ["a method in one of Jest's matchers", { method: expect.not.stringContaining('del') }, '/', DELETE, /^method: .* received "DELETE"$/],
  ['a predicate, which gets the method as sent', { method: arg.that((method) => method !== 'DELETE', 'safe') }, '/', DELETE, 'method: expected that(safe), received "DELETE"'],
  ['a path that is not unwanted', { path: arg.not(/admin/) }, '/users', {}, true],
  ['an unwanted path', { path: arg.not(/admin/) }, '/admin', {}, 'path: expected not(matches(/admin/)), received "/admin"'],
  ['an unwanted encoded path', { path: arg.not('/a%20b') }, '/a%20b', {}, 'path: expected not("/a b"), received "/a b"'],
  ['an encoded part of a path', { path: arg.contains('a%20b') }, '/a%20b', {}, true],
  ['a type with a charset, among others', { headers: { 'content-type': arg.anyOf('a/b', 'application/json') } }, '/', JSON_WITH_CHARSET, true],
  ['an unwanted type with a charset', { headers: { 'content-type': arg.not('application/json') } }, '/', JSON_WITH_CHARSET, 'headers["content-type"]: expected not("application/json"), received "application/json; charset=utf-8"'],
  ['bytes among others', { body: arg.anyOf('a', new Uint8Array([255])) }, '/', post(Buffer.from([255])), true],
  ['unwanted bytes', { body: arg.not(new Uint8Array([97])) }, '/', post('a'), 'body: expected not(Buffer [97]), received "a"'],

  ['a greater number', { query: { page: arg.gt(9) } }, '/?page=10', {}, true],
  ['a smaller number', { query: { page: arg.gt(1) } }, '/?page=1', {}, 'query.page: expected gt(1), received "1"'],
  ['an empty text for a number', { query: { page: arg.lt(1) } }, '/?page=', {}, 'query.page: expected lt(1), received ""'],
  ['a huge number', { query: { id: arg.gt(2n ** 64n) } }, `/?id=${2n ** 64n + 1n}`, {}, true],
  ['a number in a header', { headers: { 'content-length': arg.allOf(arg.gt(1), arg.lt(3)) } }, '/', post('ab'), true],
  ['a later date', { headers: { since: arg.gt(EPOCH) } }, '/', having({ since: new Date(1000).toUTCString() }), true],
  ['a number for a date', { query: { since: arg.gt(EPOCH) } }, '/?since=7', {}, /received "7"$/],
  ['an unwanted number', { query: { page: arg.not(1) } }, '/?page=1', {}, 'query.page: expected not("1"), received "1"'],
  ['many numbers in any order', { query: { a: arg.unordered(many) } }, `/?a=${[...many].reverse().join('&a=')}`, {}, true],

  ['a list of one, among others', { query: { a: arg.anyOf(['1'], ['1', '2']) } }, '/?a=1', {}, true],
  ['an unwanted list of one', { query: { a: arg.not(['1']) } }, '/?a=1', {}, 'query.a: expected not(["1"]), received "1"'],
  ['an unwanted list in a header', { headers: { a: arg.not(['1', '2']) } }, '/', having({ a: '1,2' }), 'headers.a: expected not(["1", "2"]), received "1,2"'],
  ["a list of one in Jest's matcher", { query: { a: expect.arrayContaining([1]) } }, '/?a=1', {}, true],
  ['the only value', { query: { tag: arg.contains('admin') } }, '/?tag=admin', {}, true],
  ['a part of the only value', { query: { tag: arg.contains('admin') } }, '/?tag=not-admin', {}, 'query.tag: expected contains("admin"), received ["not-admin"] (it is only a piece of a word or of a repeated value; use a RegExp to match that)'],
  ['a part of a header', { headers: { authorization: arg.contains('Bearer') } }, '/', having({ authorization: 'Bearer 1' }), true],
  ['a whole value of a header', { headers: { tag: arg.contains(arg.eq('admin')) } }, '/', having({ tag: 'a, not-admin' }), /received \["a", "not-admin"\]$/],
  ['absence among others', { query: { a: arg.anyOf(undefined, 1) } }, '/', {}, true],
  ['absence for a negation', { query: { a: arg.not(1) } }, '/', {}, 'query.a: expected not("1"), received undefined (it was not sent)'],

  ['an exact query', { query: arg.eq({ a: 1, b: /2/, c: undefined }) }, '/?b=2&a=1', {}, true],
  ['more than an exact query', { query: arg.eq({ a: 1 }) }, '/?a=1&debug', {}, 'query.debug: expected undefined, received "" (arg.eq() forbids other names)'],
  ['less than an exact query', { query: arg.eq({ a: arg.any() }) }, '/', {}, /^query\.a: .*it was not sent/],
  ['more than no query', { query: arg.eq({}) }, '/?constructor=1', {}, /^query\.constructor: .*forbids other names/],
  ['an unwanted query', { query: arg.not({ a: 1 }) }, '/?a=1&b=2', {}, 'query: expected not({ a: "1" }), received { a: "1", b: "2" }'],
  ['a predicate on a query', { query: arg.that((query) => query.a === query.b) }, '/?a=1&b=1', {}, true],

  ['some of the cookies', { cookies: { id: 7, theme: /^d/, gone: undefined } }, '/', cookie('theme=dark;x=1; id=7'), true],
  ['another cookie', { cookies: { id: '7' } }, '/', cookie('id=8'), 'cookies.id: expected "7", received "8"'],
  ['a missing cookie', { cookies: { id: arg.any() } }, '/', cookie('ID=8'), 'cookies.id: expected any, received undefined (it was not sent)'],
  ['encoded cookies', { cookies: { a: 'ö b', b: 'a%20b', c: 'x==', d: '100%' } }, '/', cookie('a=%C3%B6%20b; b=a%20b; c="x=="; d=100%'), true],
  ['a repeated cookie', { cookies: { id: '7' } }, '/', cookie('id=7; id=8'), 'cookies.id: expected "7", received ["7", "8"]'],
  ['more than exact cookies', { cookies: arg.eq({ id: 7 }) }, '/', cookie('id=7; ad=1'), /^cookies\.ad: .*forbids other names/],

  ['a Date in JSON', { json: { at: [EPOCH] } }, '/', json({ at: [EPOCH] }), true],
  ['another Date', { json: { at: EPOCH } }, '/', json({ at: new Date(1) }), 'json.at: expected "1970-01-01T00:00:00.000Z", received "1970-01-01T00:00:00.001Z"'],
  ['a later Date in JSON', { json: { at: arg.gt(EPOCH) } }, '/', json({ at: new Date(1) }), true],
  ['a text for a number in JSON', { json: arg.gt(1) }, '/', json('2'), 'json: expected gt(1), received "2"'],
  ['many Dates in any order', { json: arg.unordered(new Set(many.map((time) => new Date(time)))) }, '/', json(many.map((time) => new Date(19 - time))), true],
  ["a Date in Jest's matcher", { json: expect.objectContaining({ at: EPOCH }) }, '/', json({ at: EPOCH, b: 1 }), true],
  ['an instance', { json: new Money(5) }, '/', json(new Money(5)), true],
  ['more than an instance, inside partial', { json: arg.partial({ a: new Money(5) }) }, '/', json({ a: { cents: 5, b: 1 } }), 'json.a.b: expected undefined, received 1'],
  ['what JSON changes', { json: [undefined, NaN, new URL('a:b'), Buffer.from('a'), Object(1)] }, '/', json([null, null, 'a:b', Buffer.from('a'), 1]), true],
  ['a RegExp in JSON', { json: arg.partial({ ids: arg.contains(/^t-/) }) }, '/', json({ ids: ['a', 't-1'] }), true],
  ['a RegExp that misses in JSON', { json: { id: /^t-/ } }, '/', json({ id: 'x' }), 'json.id: expected matches(/^t-/), received "x"'],
];

describe.each(clients)('%s', (_name, client) => testVerdicts(cases, client));

test('never() forbids a JSON body with a Date, whatever is allowed', async () => {
  const server = await MockServer.start();
  server.allow_request();
  server.expect_request({ json: { at: EPOCH } }).never();
  await statusOf(server.url(), json({ at: EPOCH }));
  expect(failureOf(server).message).toContain('POST / must never be called.');
});

test('a JSON pattern is kept by reference, as an argument is', async () => {
  const server = await MockServer.start();
  const user = { id: 0 };
  server.expect_request({ json: { user, at: EPOCH } });
  user.id = 7;
  expect(await statusOf(server.url(), json({ user, at: EPOCH }))).toBe(200);
});

test('a JSON pattern is copied if values are', async () => {
  configure({ copy: true });
  try {
    const server = await MockServer.start();
    const user = { id: 0 };
    server.expect_request({ json: arg.partial({ user }) });
    user.id = 7;
    expect(await statusOf(server.url(), json({ user }))).toBe(404);
    expect(failureOf(server).message).toContain('json.user.id: expected 0, received 7');
  } finally {
    configure({ copy: false });
  }
});

test('a capture inside a matcher gets the value as it was sent', async () => {
  const page = arg.capture<string>();
  expect(await verdict({ query: { page: arg.allOf(arg.gt(1), page) } }, '/?page=2')).toBe(true);
  expect(page.values).toEqual(['2']);
});

test('a request has its cookies', async () => {
  const server = await MockServer.start();
  server.allow_request();
  await statusOf(server.url(), cookie('a=1; b=x%20y; a=2; bare'));
  await statusOf(server.url());
  const cookies = server.requests().map((request) => request.cookies);
  expect(cookies).toEqual([{ a: ['1', '2'], b: 'x y', '': 'bare' }, {}]);
});

test('a value means the same at any depth of matchers', async () => {
  const server = await MockServer.start({ lenient: true });
  const matchedAlone = new Map<unknown, string[]>([
    [1, ['1']],
    ['2', ['2']],
    [/1/, ['1', '12']],
    [arg.gt(1), ['2', '12']],
  ]);
  const value = fc.constantFrom(...matchedAlone.keys(), [1], [1, 2], arg.unordered([2, 1]));
  const sent = fc.array(fc.constantFrom('1', '2', '12'), { minLength: 1, maxLength: 2 });
  const field = fc.constantFrom('query', 'headers', 'cookies', 'form');
  await fc.assert(
    fc.asyncProperty(field, value, sent, async (field, value, sent) => {
      const pairs = sent.map((each) => `a=${each}`);
      const type = typed('application/x-www-form-urlencoded');
      const request = post(pairs.join('&'), { ...type, a: sent, cookie: pairs.join('; ') });
      const takes = async (a: unknown) => {
        using _stub = server.allow_request({ [field]: { a } } as RequestPattern);
        return (await statusOf(server.url(`/?${pairs.join('&')}`), request)) === 200;
      };
      const plain = await takes(value);
      expect(await takes(arg.allOf(arg.anyOf('x', arg.eq(value))))).toBe(plain);
      // A negation also refuses each repeat alone, but fetch joins those of a header.
      const alone = field === 'headers' ? [] : (matchedAlone.get(value) ?? []);
      const isRefused = plain || sent.some((each) => alone.includes(each));
      expect(await takes(arg.not(value))).toBe(!isRefused);
    }),
    { seed: 13, numRuns: 60 },
  );
});
