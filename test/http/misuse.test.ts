import { arg } from 'traitmock';
import { MockServer } from 'traitmock/http';
import { thrownBy, topFrame } from './support';

let server: MockServer;
beforeAll(async () => {
  server = await MockServer.start();
});

const cycle: Record<string, unknown> = {};
cycle.self = cycle;

function expectRefusal(action: () => unknown, message: string) {
  const error = thrownBy(action);
  expect(error).toMatchObject({ kind: 'usage', message: expect.stringContaining(message) });
  expect(topFrame(error)).toContain('misuse.test.ts');
}

// prettier-ignore
test.each<[unknown, string]>([
  ['/users', `A request pattern must be a plain object such as { method: 'GET', path: '/users' }, not "/users".`],
  [null, 'must be a plain object'],
  [arg.any(), 'must be a plain object'],
  [{ url: '/a' }, 'A request pattern has no field "url". Its fields are: method, path, query, headers, cookies, body, json, form.'],
  [{ json: 1, body: '1' }, 'A request pattern has both json and body'],
  [{ method: 'GTE' }, 'The method must be one that HTTP has, such as "GET", not "GTE".'],
  [{ path: 'users' }, 'The path must be one that starts with a slash'],
  [{ path: '/a?b=1' }, 'The path "/a?b=1" has a query. Move it to the query field'],
  [{ path: arg.contains('?admin') }, 'The path "?admin" has a query. Move it to the query field'],
  [{ path: expect.not.stringContaining('?') }, 'The path "?" has a query.'],
  [{ path: /\?admin=1/ }, 'The path /\\?admin=1/ has a query. Move it to the query field'],
  [{ path: arg.not(/[?&]admin/) }, 'has a query.'],
  [{ path: expect.stringMatching(/(a\?b|(\?|&)c)+/) }, 'has a query.'],
  [{ path: arg.not(arg.anyOf('/a', 'b')) }, 'The path must be one that starts with a slash'],
  [{ path: arg.anyOf('a', 'b') }, 'The path must be one that starts with a slash'],
  [{ path: arg.allOf('/a', '') }, 'The path must be one that starts with a slash'],
  [{ headers: { a: 'x\ny' } }, 'No request can have "x\\ny" in its header "a".'],
  [{ headers: { a: expect.any(Array) } }, 'so Any<Array> can never match it.'],
  [{ json: arg.anyOf(expect.any(Date), expect.any(Map)) }, 'so Any<Date> can never match it.'],
  [{ path: 7 }, 'The path must be a string, a RegExp or a matcher, not 7.'],
  [{ query: 'a=1' }, 'The query field must be a plain object'],
  [{ headers: new Headers({ a: '1' }) }, 'The headers field must be a plain object'],
  [{ query: { a: { b: 1 } } }, 'The value of "a" in query must be a string'],
  [{ body: { a: 1 } }, '(json takes an object), not { a: 1 }.'],
  [{ json: 1, form: {} }, 'A request pattern has both json and form'],
  [{ method: arg.not('GTE') }, 'The method must be one that HTTP has'],
  [{ path: arg.anyOf('/a', arg.not('b')) }, 'The path must be one that starts with a slash'],
  [{ path: arg.gt(1) }, 'The path is text, so gt(1) can never match it. Expect what is sent.'],
  [{ path: arg.contains(arg.any()) }, 'The path is text, so contains(any) can never match it.'],
  [{ body: arg.partial({ a: 1 }) }, 'The body is text, so partial({ a: 1 }) can never match it.'],
  [{ query: { a: expect.any(Number) } }, 'The value of "a" in query is text, so Any<Number> can never match it.'],
  [{ query: { a: arg.not(new Date(0)) } }, 'The value of "a" in query must be a string'],
  [{ query: arg.eq('a=1') }, 'The query field must be a plain object'],
  [{ headers: { 'x key': 'a' } }, 'No request can have a header "x key".'],
  [{ form: new FormData() }, 'The form field must be a plain object'],
  [{ form: { a: new Blob([]) } }, 'The value of "a" in form must be a string, a RegExp, a matcher or { name, type, bytes }'],
  [{ form: { a: { filename: 'a' } } }, 'The file "a" has no field "filename". Its fields are: name, type, bytes.'],
  [{ form: { a: { bytes: 1 } } }, 'The bytes of the file "a" must be bytes, a string'],
  [{ json: { a: [new Map()] } }, 'json.a[0] is Map {}, which JSON cannot carry. Expect the string, number, array or object that the client sends for it.'],
  [{ json: arg.not(arg.partial({ a: new Set() })) }, 'json.a is Set {}, which JSON cannot carry.'],
  [{ json: { a: 1n } }, 'json.a is 1n, which JSON cannot carry.'],
  [{ json: { a: Promise.resolve() } }, 'which JSON cannot carry.'],
  [{ json: { isOdd() {} } }, 'json.isOdd is [function isOdd], which JSON cannot carry. Put a predicate in arg.that().'],
  [{ json: { a: arg.instanceOf(Date) } }, 'json.a is parsed JSON, so instanceOf(Date) can never match it.'],
  [{ json: { a: expect.any(Date) } }, 'json.a is parsed JSON, so Any<Date> can never match it.'],
  [{ json: arg.same({}) }, 'json is parsed JSON, so same({}) can never match it.'],
  [{ json: cycle }, 'json.self contains itself, which no JSON does.'],
])('the pattern %p is refused where it is set', (pattern, message) => {
  expectRefusal(() => server.expect_request(pattern as never), message);
  expectRefusal(() => server.allow_request(pattern as never), message);
});

// prettier-ignore
test.each<[unknown, string]>([
  [404, 'A reply must be a plain object such as { status: 201, json: { id: 7 } }, not 404.'],
  [{ statusCode: 404 }, 'A reply has no field "statusCode". Its fields are: status, headers, body, json, stream, delay.'],
  [{ json: 1, body: '' }, 'A reply has both json and body'],
  [{ status: '200' }, 'The status must be a whole number from 200 to 999, not "200".'],
  [{ status: 100 }, 'from 200 to 999, not 100.'],
  [{ status: 204, json: {} }, 'HTTP sends no body with status 204.'],
  [{ delay: -1 }, 'The delay must be a number of milliseconds, 0 or more, not -1.'],
  [{ delay: NaN }, 'not NaN.'],
  [{ body: { a: 1 } }, 'The body must be a string or bytes (json takes an object)'],
  [{ json: 1n }, 'The json of a reply cannot be serialized: Do not know how to serialize a BigInt'],
  [{ json: () => 1 }, 'The json of a reply must be a value that JSON has'],
  [{ json: { id: arg.any() } }, 'any is a matcher, not a value.'],
  [{ json: Promise.resolve(1) }, 'is a promise, not a value.'],
  [{ headers: { 'a b': '1' } }, 'The header "a b" cannot be sent'],
  [{ headers: { a: '1\r\nb: 2' } }, 'The header "a" cannot be sent'],
  [{ headers: { a: null } }, 'The header "a" must be a string'],
  [{ headers: { Trailer: 'a' } }, 'A reply has no trailers.'],
  [{ stream: 'text' }, 'The stream must be an array, an iterable, an async iterable or a channel (body takes one piece), not "text".'],
  [{ stream: Buffer.from('a') }, 'The stream must be an array'],
  [{ stream: function* () {} }, 'The stream must be an array'],
  [{ stream: [{ a: 1 }] }, 'A chunk of the stream must be a string or bytes, not { a: 1 }.'],
  [{ stream: [], body: '' }, 'A reply has both body and stream'],
  [{ stream: [], status: 204 }, 'HTTP sends no body with status 204.'],
])('the reply %p is refused where it is set', (reply, message) => {
  expectRefusal(() => server.expect_request().returns(reply as never), message);
  expectRefusal(() => server.expect_request().answersFrom([{}, reply as never]), message);
});

// prettier-ignore
test.each<[unknown, string]>([
  [8080, 'MockServer.start() takes an object of options, not 8080.'],
  [{ hostname: 'a' }, 'MockServer.start() has no option "hostname".'],
  [{ host: '' }, 'The host must be a name or an address alone, such as "localhost" or "::1", not "".'],
  [{ host: 'localhost:80' }, 'The host must be a name or an address alone'],
  [{ tls: true }, 'The option "tls" of MockServer.start() must be an object, not true.'],
  [{ tls: { key: 'k' } }, 'tls.cert must be the content of a PEM file, as a string or bytes, not undefined.'],
  [{ tls: { key: 'k', cert: 'c', ca: 'c' } }, 'The option tls has no field "ca". Its fields are: key, cert.'],
  [{ tls: { key: 'key.pem', cert: 'cert.pem' } }, 'Give the contents of two PEM files that belong together, not their paths.'],
  [{ port: '80' }, 'The option "port" of MockServer.start() must be a number'],
  [{ port: 65536 }, 'The port must be a whole number from 0 to 65535, not 65536.'],
  [{ maxBodyBytes: NaN }, 'maxBodyBytes must be a whole number, 0 or more, not NaN.'],
])('the options %p are refused', async (options, message) => {
  await expect(MockServer.start(options as never)).rejects.toThrow(message);
});

test('other slips are named', () => {
  const loose = server as unknown as { expect_request(...args: unknown[]): void };
  expectRefusal(
    () => loose.expect_request({}, { status: 201 }),
    'expect_request() takes one pattern.',
  );
  expectRefusal(() => new (MockServer as unknown as new () => void)(), 'await MockServer.start()');
  expectRefusal(() => server.url(server.url()), 'url() needs a path');
  expectRefusal(() => server.expect_request().answers({} as never), 'answers() needs a function');
  expectRefusal(() => server.expect_request().where(1 as never), 'where() needs a function');
  expectRefusal(
    () => server.expect_request().answersFrom({} as never),
    'answersFrom() needs an array',
  );
});
