// CORS for jsdom, where the code under test runs in a page and the server is another origin.
import type { IncomingMessage } from 'node:http';
import { hasHeader, Reply } from '../reply/reply';

/** Only the page that the test itself runs in is let in. */
export function isFromOwnPage({ headers: { origin } }: IncomingMessage): boolean {
  if (origin === undefined) return false;
  return origin === (globalThis as { location?: { origin?: string } }).location?.origin;
}

/** The reply to a preflight request, which the page sends and not the code under test. */
export function preflightReply({ method, headers }: IncomingMessage): Reply | undefined {
  const wanted = headers['access-control-request-method'];
  if (method !== 'OPTIONS' || wanted === undefined) return undefined;
  const allowed = [
    ['access-control-allow-methods', wanted],
    ['access-control-allow-headers', headers['access-control-request-headers'] ?? ''],
  ];
  return new Reply(204, allowed.flat());
}

/** `headers`, and those that let the page read the reply, unless the test has set its own. */
export function withCorsHeaders(headers: string[], message: IncomingMessage): string[] {
  if (hasHeader(headers, 'access-control-allow-origin')) return headers;
  const added = [
    ['access-control-allow-origin', message.headers.origin!],
    ['access-control-allow-credentials', 'true'],
    ['access-control-expose-headers', headers.filter((_, index) => index % 2 === 0).join(', ')],
  ];
  return headers.concat(...added);
}
