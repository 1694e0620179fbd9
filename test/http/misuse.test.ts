import { arg } from 'traitmock';
import { MockServer } from 'traitmock/http';
import { thrownBy, topFrame } from './support';

let server: MockServer;
beforeAll(async () => {
  server = await MockServer.start();
});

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
  [{ url: '/a' }, 'A request pattern has no field "url". Its fields are: method, path, query, headers, body, json.'],
  [{ json: 1, body: '1' }, 'A request pattern has both json and body'],
  [{ method: 'GTE' }, 'The method must be one that HTTP has, such as "GET", not "GTE".'],
  [{ path: 'users' }, 'The path must be one that starts with a slash'],
  [{ path: '/a?b=1' }, 'The path "/a?b=1" has a query. Move it to the query field'],
  [{ path: 7 }, 'The path must be a string, a RegExp or a matcher, not 7.'],
  [{ query: 'a=1' }, 'The query field must be a plain object'],
  [{ headers: new Headers({ a: '1' }) }, 'The headers field must be a plain object'],
  [{ query: { a: { b: 1 } } }, 'The value of "a" in query must be a string'],
  [{ body: { a: 1 } }, '(json takes an object), not { a: 1 }.'],
])('the pattern %p is refused where it is set', (pattern, message) => {
  expectRefusal(() => server.expect_request(pattern as never), message);
  expectRefusal(() => server.allow_request(pattern as never), message);
});

// prettier-ignore
test.each<[unknown, string]>([
  [404, 'A reply must be a plain object such as { status: 201, json: { id: 7 } }, not 404.'],
  [{ statusCode: 404 }, 'A reply has no field "statusCode". Its fields are: status, headers, body, json, delay.'],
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
])('the reply %p is refused where it is set', (reply, message) => {
  expectRefusal(() => server.expect_request().returns(reply as never), message);
  expectRefusal(() => server.expect_request().answersFrom([{}, reply as never]), message);
});

test.each<[unknown, string]>([
  [8080, 'MockServer.start() takes an object of options, not 8080.'],
  [{ host: 'a' }, 'MockServer.start() has no option "host".'],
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
