import type { AddressInfo } from 'node:net';
import type { Destination } from './outgoing';

export const DEFAULT_HOST = '127.0.0.1';

/**
 * Wildcard addresses and what to use for each, as not every system lets a client connect to one.
 */
const WILDCARDS = new Map([
  ['0.0.0.0', DEFAULT_HOST],
  ['::', '::1'],
]);

export interface ServerAddress {
  readonly host: string;
  readonly port: number;
}

/** Where clients find a server that was told to listen on `host`. A name stays, for certificates. */
export function addressOf(host: string, { address, port }: AddressInfo): ServerAddress {
  return { host: WILDCARDS.get(address) ?? host, port };
}

export function destinationOf(host: string, { address, port }: AddressInfo): Destination {
  if (WILDCARDS.has(address)) return { port, hosts: undefined };
  const isLocal = address === DEFAULT_HOST || address === '::1';
  return { port, hosts: [host.toLowerCase(), address, ...(isLocal ? ['localhost'] : [])] };
}

/** As in a URL. */
export function authorityOf({ host, port }: ServerAddress): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
