import { isUint8Array } from 'node:util/types';
import { checkOptions, usageError } from '../core';
import type { Boundary } from '../failures/location';
import { checkNames, mustBe } from './check-fields';
import type { MockServerOptions } from './types';

const KINDS = {
  port: 'number',
  host: 'string',
  tls: 'object',
  name: 'string',
  lenient: 'boolean',
  ordered: 'boolean',
  record: 'boolean',
  maxBodyBytes: 'number',
} as const;

export function checkServerOptions(options: MockServerOptions, boundary: Boundary): void {
  const refuse = (problem: string): never => {
    throw usageError(problem, boundary);
  };
  checkOptions(options, KINDS, 'MockServer.start()', boundary);
  const { port = 0, host, tls, maxBodyBytes = 0 } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    refuse(mustBe('The port', 'a whole number from 0 to 65535', port));
  }
  // Node would take an empty one for every address.
  if (host !== undefined && !/^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f.:]*)$/i.test(host)) {
    refuse(mustBe('The host', 'a name or an address alone, such as "localhost" or "::1"', host));
  }
  if (maxBodyBytes !== Infinity && !(Number.isInteger(maxBodyBytes) && maxBodyBytes >= 0)) {
    refuse(mustBe('maxBodyBytes', 'a whole number, 0 or more', maxBodyBytes));
  }
  if (tls === undefined) return;
  checkNames(tls, ['key', 'cert'], 'The option tls', refuse);
  for (const name of ['key', 'cert'] as const) {
    const pem: unknown = tls[name];
    if ((typeof pem === 'string' || isUint8Array(pem)) && pem.length > 0) continue;
    refuse(mustBe(`tls.${name}`, 'the content of a PEM file, as a string or bytes', pem));
  }
}

/** Why a server did not start, and what to do. */
export function explainStartError(
  { code = '', message }: NodeJS.ErrnoException,
  host: string,
  port: number,
): string {
  if (code === 'EADDRINUSE') {
    return `Port ${port} is in use. Close what listens there, or leave out port to get a free one.`;
  }
  if (/^ERR_(O)?SSL/.test(code)) {
    return (
      `The key and cert of the option tls cannot be used: ${message}. ` +
      'Give the contents of two PEM files that belong together, not their paths.'
    );
  }
  const isBadHost = /^(EADDRNOTAVAIL|ENOTFOUND|EAI_|EAFNOSUPPORT)/.test(code);
  return isBadHost
    ? `The server cannot listen on ${host}: ${message}. Give an address of this machine as host.`
    : `The server cannot listen on port ${port}: ${message}`;
}
