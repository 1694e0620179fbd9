import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import * as https from 'node:https';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import axios from 'axios';
import { MockServer } from 'traitmock/http';
import { addressOf } from '../../runtime/http/connection/address';
import { explainStartError } from '../../runtime/http/server-options';
import { clients, failureOf, read } from './support';

const hasIpv6 = Object.values(networkInterfaces()).some((addresses) =>
  addresses?.some(({ address }) => address === '::1'),
);

describe('host', () => {
  const hosts = [['localhost', 'localhost'], ...(hasIpv6 ? [['::1', '[::1]']] : [])];

  test.each(hosts)('%s is listened on, and named in URLs', async (host, inUrl) => {
    const server = await MockServer.start({ host });
    const { port } = server.address;
    expect(server.address).toEqual({ host, port });
    expect([server.url(), `${server.address}`]).toEqual([
      `http://${inUrl}:${port}`,
      `${inUrl}:${port}`,
    ]);
    server.expect_request({ path: '/a' }).times(3);
    for (const [, client] of clients) expect((await client(server.url('/a'))).status).toBe(200);
    fetch(server.url('/b')).catch(() => {});
    await server.close();
    expect(failureOf(server).message).toContain('GET /b was not expected.');
  });

  // These two start no server, which would have to listen beyond this machine's loopback.
  test('for every address, clients are sent to loopback', () => {
    const hostOf = (address: string) => addressOf(address, { address, family: '', port: 1 }).host;
    expect(['0.0.0.0', '::'].map(hostOf)).toEqual(['127.0.0.1', '::1']);
  });

  test("one that is not this machine's is named", () => {
    const error = Object.assign(new Error('not available'), { code: 'EADDRNOTAVAIL' });
    expect(explainStartError(error, 'db', 0)).toBe(
      'The server cannot listen on db: not available. Give an address of this machine as host.',
    );
  });
});

function makeCertificate() {
  const folder = mkdtempSync(join(tmpdir(), 'traitmock-tls-'));
  const command =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem ' +
    '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  try {
    execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' });
    return {
      key: readFileSync(join(folder, 'key.pem'), 'utf8'),
      cert: readFileSync(join(folder, 'cert.pem')),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Node has undici's `Agent` for its own `fetch`, but does not export it. */
function dispatcherTrusting(ca: Buffer | undefined) {
  void new Response();
  const shared = runInThisContext("globalThis[Symbol.for('undici.globalDispatcher.1')]");
  return new shared.constructor({ connect: { ca } });
}

const tlsClients: [string, (url: string, ca?: Buffer) => Promise<string>][] = [
  ['fetch', async (url, ca) => (await fetch(url, { dispatcher: dispatcherTrusting(ca) })).text()],
  [
    'axios',
    async (url, ca) => {
      const httpsAgent = new https.Agent({ ca });
      return (await axios.get(url, { httpsAgent, proxy: false, validateStatus: null })).data;
    },
  ],
  [
    'node:https',
    async (url, ca) => (await read((await once(https.get(url, { ca }), 'response'))[0])).text,
  ],
];

describe('tls', () => {
  let tls: ReturnType<typeof makeCertificate>;
  beforeAll(() => void (tls = makeCertificate()), 60_000);

  describe.each(tlsClients)('%s', (_name, get) => {
    test('is served once it trusts the certificate', async () => {
      const server = await MockServer.start({ tls });
      expect(server.url()).toBe(`https://127.0.0.1:${server.address.port}`);
      server.expect_request({ path: '/a' }).returns({ stream: ['sec', 'ret'] });
      const refusal = await get(server.url('/a')).catch((error) => error.cause ?? error);
      expect(refusal.code).toBe('DEPTH_ZERO_SELF_SIGNED_CERT');
      expect(await get(server.url('/a'), tls.cert)).toBe('secret');
      expect(await get(server.url('/b'), tls.cert)).toMatch(/^GET \/b was not expected\./);
      expect(failureOf(server).message).toMatch(/^GET \/b was not expected\./);
    });

    test('is heard without being awaited', async () => {
      const server = await MockServer.start({ tls });
      get(server.url('/a'), tls.cert).catch(() => {});
      await server.close();
      expect(failureOf(server).message).toMatch(/^GET \/a was not expected\./);
    });
  });

  test('a request without TLS fails the test', async () => {
    const server = await MockServer.start({ tls });
    await expect(fetch(`http://${server.address}`)).rejects.toThrow('fetch failed');
    expect(failureOf(server).message).toContain('this server has tls, so use an https: URL');
  });

  test("a key that is not the certificate's is refused", async () => {
    const { key } = makeCertificate();
    await expect(MockServer.start({ tls: { ...tls, key } })).rejects.toThrow(
      /^The key and cert of the option tls cannot be used: .*mismatch/,
    );
  }, 60_000);
});
