import { runTests } from '../runners/support/report';
import { createProject, failedWith, passed } from '../support';

jest.setTimeout(300_000);

const file = (imports: string, concurrently: string): string => `
  ${imports}
  import { get as send } from 'node:http';
  import { channel } from 'traitmock';
  import { MockServer } from 'traitmock/http';

  let server;
  before(async () => void (server = await MockServer.start()));
  const get = async (path) => (await fetch(server.url(path))).text();

  it('met', async () => {
    server.expect_request({ path: '/a' });
    await get('/a');
  });
  it('stray', async () => void (await get('/a')));
  it('own', async () => void (await MockServer.start()).expect_request({ path: '/own' }));
  it('unawaited', async () => {
    const own = await MockServer.start();
    own.expect_request().never();
    fetch(own.url('/c')).catch(() => {});
  });
  it('unawaited by node:http', async () => {
    const own = await MockServer.start();
    own.expect_request().never();
    send(own.url('/d')).on('error', () => {});
  });
  it('upload', async () => {
    const chunks = channel();
    server.expect_request({ form: { a: { bytes: 'text' } } }).returns({ stream: chunks });
    const body = new FormData();
    body.append('a', new Blob(['text']));
    const response = await fetch(server.url(), { method: 'POST', body });
    chunks.send('chunk');
    await response.body.getReader().read();
  });

  describe('together', ${concurrently} () => {
    it('expects', async () => {
      server.expect_request({ path: '/b' });
      await get('/health');
    });
    it('sends', async () => void (await get('/b')));
    before(() => void server.allow_request({ path: '/health' }).returns({ delay: 200 }));
  });`;

const project = createProject(
  {
    'package.json': {},
    'vitest.test.mjs': file(
      "import 'traitmock/vitest'; import { beforeAll as before, describe, it } from 'vitest';",
      '{ concurrent: true },',
    ),
    'node-test.mjs': file(
      "import 'traitmock/node-test'; import { before, describe, it } from 'node:test';",
      '{ concurrency: true },',
    ),
    'mocha.mjs': file("import 'traitmock/mocha';", ''),
  },
  ['vitest', 'mocha'],
);

test.each([
  ['vitest', 'vitest.test.mjs'],
  ['node-test', 'node-test.mjs'],
  ['mocha', 'mocha.mjs'],
] as const)('%s blames the right test, and exits with no server closed by hand', (runner, name) => {
  expect(runTests(runner, project.root, [name]).tests).toEqual({
    met: passed,
    stray: failedWith('GET /a was not expected.'),
    own: failedWith('ANY /own was expected once'),
    unawaited: failedWith(/GET \/c .*must never be called\./),
    'unawaited by node:http': failedWith(/GET \/d .*must never be called\./),
    upload: passed,
    expects: failedWith('ANY /b was expected once'),
    sends: failedWith('GET /b was not expected.'),
  });
});
