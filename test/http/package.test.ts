import { join } from 'node:path';
import {
  createProject,
  failedWith,
  filesIn,
  JEST_TOOLS,
  passed,
  type JestRun,
  type Project,
} from '../support';
import { tsc } from '../support/tsc';

jest.setTimeout(300_000);

const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  types: ['node', 'jest'],
};
let project: Project;
let run: JestRun;

beforeAll(() => {
  project = createProject(
    { ...filesIn(join(__dirname, 'fixtures')), 'tsconfig.json': { compilerOptions } },
    [...JEST_TOOLS, '@types/node', 'axios', 'jest-environment-jsdom'],
  );
  run = project.jest(['--testTimeout=60000']);
});

test('right patterns and replies compile, and wrong ones do not', () => {
  expect(tsc(project)).toMatchObject({ status: 0, output: '' });
});

test("a test's own server is verified and closed with it", () => {
  expect(run.tests).toMatchObject({
    'own server met': passed,
    'own server is closed with its test': passed,
    'own server lenient': passed,
    'own server unmet': failedWith('GET /a was expected once, but was never called.'),
    'own server unmatched': failedWith(
      /GET \/a was not expected[^]*call\.\n +at .*verdicts\.test\.ts/,
    ),
    'own server answer throws': failedWith(/could not be answered[^]*Expected: "\/b"/),
  });
  expect(run.tests['own server disposed']!.message.match(/was not expected/g)).toHaveLength(1);
});

test.each(['fetch', 'axios', 'one connection'])(
  'a shared server blames the test that sent by %s',
  (client) => {
    expect(run.tests).toMatchObject({
      [`${client} first`]: passed,
      [`${client} stray`]: failedWith('GET /a was not expected.'),
      [`${client} after the stray`]: passed,
      [`${client} concurrent one`]: passed,
      [`${client} concurrent two`]: passed,
      [`${client} concurrent stray`]: failedWith('GET /a was not expected.'),
      [`${client} concurrent idle`]: failedWith('ANY /a was expected once, but was never called.'),
    });
  },
);

test.each(['fetch', 'axios', 'one connection'])(
  'the end of a test hears what it sent by %s and did not await',
  (client) => {
    expect(run.tests).toMatchObject({
      [`unawaited ${client} forbidden`]: failedWith('GET /a must never be called.'),
      [`unawaited ${client} allowed`]: passed,
    });
  },
);

test('a stream ends with the test that set it', () => {
  expect(run.tests).toMatchObject({
    'a stream on a shared server is left open': passed,
    'a stream on a shared server has ended with its test': passed,
  });
});

test('a request from another process goes to the running test, or to the one that it matches', () => {
  expect(run.tests).toMatchObject({
    'another process stray': failedWith('GET /a was not expected.'),
    'another process concurrent met': passed,
    'another process concurrent forbidden': failedWith('GET /b must never be called.'),
    'another process then nothing is left': passed,
  });
});

test('a late request names its test, and meets no expectation of the next', () => {
  expect(run.files['late.test.ts']).toEqual(
    failedWith('GET /a was called after the test "leaves work behind" had ended.'),
  );
  expect(run.tests['is not served by that work']).toEqual(failedWith('was never called'));
});

test('it works under jsdom', () => {
  expect(run.tests).toMatchObject({
    'a page reaches the server without CORS being set up': passed,
    'a page sends and gets bytes': passed,
    'a page uploads a form, and reads a stream': passed,
    'a page does not await its request': failedWith(/PUT \/a .*was not expected\./),
    'a page sends a stray request': failedWith('GET /a was not expected.'),
  });
});

test('Jest exits by itself', () => {
  expect(run.output).not.toContain('did not exit');
});

test('closing leaves no handle, in a plain ES module', () => {
  project.write({
    'close.mjs': `
      import { connect } from 'node:net';
      import { channel, satisfied } from 'traitmock';
      import { MockServer } from 'traitmock/http';
      const server = await MockServer.start();
      server.expect_request().returns({ delay: 3_600_000 });
      server.expect_request().returns({ stream: channel() });
      server.expect_request().returns({ stream: (function* () { for (;;) yield 'a'; })() });
      const [idle, ...waiting] = [1, 2, 3, 4].map(() => connect(server.address).on('error', () => {}).resume());
      for (const socket of waiting) socket.write('GET / HTTP/1.1\\r\\n\\r\\n');
      await satisfied(server, { timeout: 30_000 });
      const ends = [idle, ...waiting].map((socket) => new Promise((done) => socket.on('close', done)));
      await Promise.all([server.close(), ...ends]);
      await new Promise(setImmediate);
      console.log(process.getActiveResourcesInfo().filter((name) => /TCP|Timeout/.test(name)));`,
  });
  expect(project.run('node', ['close.mjs'])).toMatchObject({ status: 0, output: '[]\n' });
});

test('only traitmock/http loads node:http, and only tls loads node:https', () => {
  project.write({
    'loads.js': `
      for (const entry of ['traitmock', 'traitmock/http']) {
        require(entry);
        console.log(process.moduleLoadList.includes('NativeModule http'));
      }
      require('traitmock/http').MockServer.start().then((server) => {
        console.log(process.moduleLoadList.includes('NativeModule https'));
        return server.close();
      });`,
  });
  expect(project.run('node', ['loads.js']).output).toBe('false\ntrue\nfalse\n');
});

test('Jest finds no open handle after requests by fetch and node:http', () => {
  const run = createProject({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, isolatedModules: true } },
    'handles.test.ts': `
      import { get } from 'node:http';
      import { channel } from 'traitmock';
      import { MockServer } from 'traitmock/http';

      test('requests', async () => {
        const server = await MockServer.start();
        server.expect_request({ path: '/' }).times(2);
        server.expect_request({ path: '/open' }).returns({ stream: channel<string>() });
        await fetch(server.url('/open'));
        await (await fetch(server.url('/'))).text();
        await new Promise((done) => get(server.url('/'), (reply) => reply.resume().on('end', done)));
      });`,
  }).jest(['--detectOpenHandles']);
  expect(run.tests).toEqual({ requests: passed });
  expect(run.output).not.toMatch(/open handle|did not exit/);
});
