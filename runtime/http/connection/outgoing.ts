// A request as its client holds it: undici's behind `fetch`, or a `ClientRequest` of `node:http`.
import type { ClientRequest } from 'node:http';
import { decodeHeaders } from '../request/decode';
import { valuesOf } from '../request/named-values';
import { NO_BODY, UNREAD_BODY } from '../request/read-body';
import { ReceivedRequest } from '../request/received';

export interface Outgoing extends Partial<ClientRequest> {
  // These three are undici's.
  readonly origin?: string | URL;
  readonly headers?: unknown;
  readonly body?: unknown;
  /** The response that `node:http` has had. */
  readonly res?: unknown;
}

/** How clients address a server. */
export interface Destination {
  readonly port: number;
  /** Missing when it listens on every address. */
  readonly hosts: readonly string[] | undefined;
}

export function isFor(request: Outgoing, { port, hosts }: Destination): boolean {
  const authority = String(request.origin ?? request.getHeader?.('host'));
  if (!authority.endsWith(`:${port}`)) return false;
  const host = authority.replace(/^\w+:\/\/|[[\]]|:\d+$/g, '');
  return (hosts ?? ['127.0.0.1', '::1', 'localhost']).includes(host);
}

/** What is known of a request that never arrived, or nothing if its client has not sent it. */
export function inFlightRequest(request: Outgoing): ReceivedRequest | undefined {
  if (request.destroyed === true || request.headersSent === false) return undefined;
  const headers = headersOf(request);
  // A page's preflight stands for the request that was to follow.
  const [wanted] = valuesOf(headers, 'access-control-request-method') ?? [];
  const method = wanted ?? request.method!;
  const isBodiless =
    request.origin === undefined
      ? /^(GET|HEAD)$/.test(method) && valuesOf(headers, 'content-length') === undefined
      : !request.body;
  const head = { method, url: request.path, rawHeaders: headers };
  return new ReceivedRequest(head, isBodiless ? NO_BODY : UNREAD_BODY, { kind: 'in-flight' });
}

function headersOf(request: Outgoing): readonly string[] {
  const given = request.getHeaders ? Object.entries(request.getHeaders()).flat() : request.headers;
  return decodeHeaders(Array.isArray(given) ? given.map(String) : []);
}
