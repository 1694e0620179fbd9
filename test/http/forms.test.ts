import { runInThisContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import axios from 'axios';
import { arg } from 'traitmock';
import { MockServer, type MockFile, type RequestPattern } from 'traitmock/http';
import {
  failureOf,
  formOf,
  post,
  statusOf,
  testVerdicts,
  typed,
  verdict,
  viaFetch,
  viaHttp,
  type Client,
} from './support';

type Form = FormData | URLSearchParams;

const PIXELS = new Uint8Array([137, 0, 13, 10, 255]);
const photo = new File([PIXELS], 'süß.png', { type: 'image/png' });
const notes = new File(['grüß'], 'notes.txt', { type: 'text/plain; charset=utf-8' });
const upload = formOf({ title: 'Grüße', photo, files: [notes, photo], notes });
const login = new URLSearchParams('user=j%C3%B6+e&age=30&scope=a&scope=b');

const senders: [string, (form: Form) => Client][] = [
  ['fetch', (body) => (url) => viaFetch(url, { method: 'POST', body: body as never })],
  [
    'axios',
    (form) => async (url) => {
      const { status, data } = await axios.post(url, form, { proxy: false, validateStatus: null });
      return { status, headers: {}, text: data };
    },
  ],
  [
    'node:http',
    (form) => async (url) => {
      const encoded = new Response(form);
      const headers = typed(encoded.headers.get('content-type')!);
      return viaHttp(url, post(Buffer.from(await encoded.arrayBuffer()), headers));
    },
  ],
];

// prettier-ignore
const cases: [string, RequestPattern['form'], Form, true | string][] = [
  ['some fields', { user: 'jö e', age: arg.gt(17), admin: undefined }, login, true],
  ['another value', { user: 'jane' }, login, 'form.user: expected "jane", received "jö e"'],
  ['a missing field', { code: arg.any() }, login, 'form.code: expected any, received undefined (it was not sent)'],
  ['exact fields', arg.eq({ user: /^j/, age: 30, scope: ['a', 'b'] }), login, true],
  ['more than exact fields', arg.eq({ user: /^j/, age: 30 }), login, 'form.scope: expected undefined, received ["a", "b"] (arg.eq() forbids other names)'],
  ['a file', { title: 'Grüße', photo: { name: 'süß.png', type: 'image/png', bytes: PIXELS } }, upload, true],
  ['a file of text', { notes: { type: 'text/plain', bytes: 'grüß' } }, upload, true],
  ['matchers in a file', { notes: arg.partial({ name: /txt$/ }), photo: { bytes: arg.that((bytes) => bytes[0] === 137) } }, upload, true],
  ['files in any order', { files: arg.unordered([{ name: /png$/ }, { bytes: arg.contains('rü') }]) }, upload, true],
  ['another name', { photo: { name: 'a.png' } }, upload, 'form.photo.name: expected "a.png", received "süß.png"'],
  ['another type', { photo: { type: arg.not(/^image/) } }, upload, 'form.photo.type: expected not(matches(/^image/)), received "image/png"'],
  ['other bytes', { photo: { bytes: new Uint8Array([137, 0, 13, 10, 254]) } }, upload, 'form.photo.bytes[4]: expected 254, received 255'],
  ['other text in a file', { files: [{ bytes: 'hello' }, {}] }, upload, 'form.files[0].bytes: expected "hello", received "grüß"'],
  ['another field beside files', { title: 'Hello' }, upload, 'form.title: expected "Hello", received "Grüße"'],
  ['text for a file', { title: { name: 'a' } }, upload, 'form.title: expected { name: "a" }, received "Grüße" (it was sent as text, not as a file)'],
];

describe.each(senders)('%s', (_name, send) => {
  test.each(cases)('%s', async (_title, form, sent, outcome) => {
    expect(await verdict({ form }, '/', {}, send(sent))).toBe(outcome);
  });

  test('a request has its form, and a capture its file', async () => {
    const server = await MockServer.start();
    const captured = arg.capture<MockFile>();
    server.expect_request({ form: { photo: captured } });
    await send(formOf({ tag: ['a', 'b'], photo }))(server.url());
    (server.requests()[0]!.form.photo as MockFile).bytes.fill(0);
    const file = { name: 'süß.png', type: 'image/png', bytes: Buffer.from(PIXELS) };
    expect(server.requests()[0]!.form).toEqual({ tag: ['a', 'b'], photo: file });
    expect(captured.value).toEqual(file);
  });

  test('a body that does not match is shown as a form', async () => {
    const sent = formOf({ grant: 'wrong' });
    expect(await verdict({ body: /right/ }, '/', {}, send(sent))).toContain(
      '(as a form: { grant: "wrong" })',
    );
  });
});

const MULTIPART = typed('multipart/form-data; boundary="b"');
const URL_ENCODED = typed('application/x-www-form-urlencoded');
const PART = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\na b --b\r\n';
const anyForm = { form: {} };

describe('a form written by hand', () => {
  // prettier-ignore
  testVerdicts([
    ['its boundary in a value, and text round it', { form: { a: 'a b --b' } }, '/', post(`hello\r\n${PART}--b--\r\nbye`, MULTIPART), true],
    ['compressed', { form: { a: arg.any() } }, '/', post(gzipSync(`${PART}--b--`), { ...MULTIPART, 'content-encoding': 'gzip' }), true],
    ['no fields', { form: arg.eq({}) }, '/', post('--b--', MULTIPART), true],
    ['JSON', anyForm, '/', post('{}', typed('application/json')), 'form: expected {}, received "{}" (the content type "application/json" is no form\'s)'],
    ['no type', anyForm, '/', {}, /\(it has no content type\)$/],
    ['no body', anyForm, '/', post('', MULTIPART), /\(the body is empty\)$/],
    ['no boundary', anyForm, '/', post(PART, typed('multipart/form-data')), /\(the content type names no boundary; let the client set that header\)$/],
    ['another boundary', anyForm, '/', post('--c--', MULTIPART), /\(the body does not have the boundary "b" of its content type\)$/],
    ['cut short', anyForm, '/', post(PART, MULTIPART), /\(the form ends before its closing boundary\)$/],
    ['endless headers', anyForm, '/', post(`${PART}--b\r\na: b\r\n--b--`, MULTIPART), /\(part 2 has no empty line after its headers\)$/],
    ['no name', anyForm, '/', post('--b\r\na: b\r\n\r\n\r\n--b--', MULTIPART), /\(part 1 has no content-disposition with a name\)$/],
    ['a broken header', anyForm, '/', post(`${PART.replace('\r\n', '\r\n?\r\n')}--b--`, MULTIPART), /\(Node cannot parse the headers of a part/],
    ['too many parts', anyForm, '/', post(`${PART.repeat(10_001)}--b--`, MULTIPART), /\(the form has more than 10000 fields, too many to read\)$/],
    ['as many fields as may be', anyForm, '/', post(`${'a&'.repeat(9999)}a`, URL_ENCODED), true],
    ['too many fields', anyForm, '/', post('a&'.repeat(5_000_000), URL_ENCODED), /more than 10000 fields/],
    ['huge headers', anyForm, '/', post(`--b\r\n${'a: b\r\n'.repeat(400_000)}\r\n\r\n--b--`, MULTIPART), /\(the headers of its parts take more than 2 MiB\)$/],
  ], viaFetch);
});

test('a form that cannot be read does not slip past never()', async () => {
  const server = await MockServer.start();
  server.allow_request();
  server.expect_request({ form: { a: arg.any() } }).never();
  expect(await statusOf(server.url(), post('{"a":1}'))).toBe(200);
  expect(await statusOf(server.url(), post(PART, MULTIPART))).toBe(500);
  expect(failureOf(server).message).toContain(
    'It may be what never() forbids, but the form ends before its closing boundary.',
  );
});

test("uploads are read where the environment has replaced Node's File, which stays so", async () => {
  const server = await MockServer.start();
  server.expect_request({ form: { a: { name: 'a.txt', bytes: 'a b --b' } } }).times(2);
  const sent = post(`${PART.replace('"a"', '"a"; filename="a.txt"')}--b--`, MULTIPART);
  const globals = runInThisContext('globalThis');
  const [original, replacement] = [globals.File, class {}];
  globals.File = replacement;
  try {
    await Promise.all([viaHttp(server.url(), sent), viaHttp(server.url(), sent)]);
    expect(globals.File).toBe(replacement);
  } finally {
    globals.File = original;
  }
});

test('an upload over the limit is refused', async () => {
  const server = await MockServer.start({ maxBodyBytes: 100 });
  server.allow_request(anyForm);
  expect((await fetch(server.url(), { method: 'POST', body: upload })).status).toBe(413);
  expect(failureOf(server).message).toContain('POST / has a body of more than 100 bytes.');
});
