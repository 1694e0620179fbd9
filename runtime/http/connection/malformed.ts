// Requests that Node's parser rejects. Node would answer them without the test noticing.
import { Buffer } from 'node:buffer';
import { METHODS, STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Reply } from '../reply/reply';
import { UNREAD_BODY } from '../request/read-body';
import { ReceivedRequest, type Head } from '../request/received';

export interface ClientError extends Error {
  readonly code?: string;
  readonly reason?: string;
  /** The last bytes that were read, which may be less or more than one request. */
  readonly rawPacket?: Buffer;
  readonly bytesParsed?: number;
}

const UNKNOWN: Head = { method: 'UNKNOWN', url: '*', rawHeaders: [] };
const TLS_HANDSHAKE = '\x16\x03';

/** Whether the client sent something wrong, and did not merely go away or distrust the server. */
export function isBadInput({ code = '' }: ClientError): boolean {
  if (code === 'ERR_SSL_HTTP_REQUEST') return true;
  return code.startsWith('HPE_') && code !== 'HPE_INVALID_EOF_STATE';
}

/**
 * As much as can be told of the request that caused `error`, or nothing if the connection has
 * never carried anything like one. `last` is the last request on it whose head was read.
 */
export function malformedRequest(
  error: ClientError,
  last: IncomingMessage | undefined,
): ReceivedRequest | undefined {
  const text = error.rawPacket?.toString('latin1') ?? '';
  const head = last && !last.complete ? last : findHead(text, error.bytesParsed ?? 0);
  const isNoise = error.code === 'HPE_INVALID_METHOD' && /^[^ ]*$/.test(text.split('\n', 1)[0]!);
  if (isNoise && !head && !last && !text.startsWith(TLS_HANDSHAKE)) return undefined;
  const cause = causeOf(error, text, head, last);
  return new ReceivedRequest(head ?? UNKNOWN, UNREAD_BODY, { kind: 'malformed', cause });
}

/** The bytes of a reply. Node has no response object for a request that it could not parse. */
export function rawErrorReply({ code }: ClientError, { headers, body }: Reply): Buffer {
  const status = code === 'HPE_HEADER_OVERFLOW' ? 431 : 400;
  const fields = headers.map((text, index) => (index % 2 === 0 ? `${text}: ` : `${text}\r\n`));
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n`;
  return Buffer.concat([Buffer.from(`${head}${fields.join('')}\r\n`), body]);
}

/** The last request that starts before `position`. */
function findHead(text: string, position: number): Head | undefined {
  const line = [...text.matchAll(/^(\S+) (.*) HTTP\/\S*$/gm)].findLast(
    ({ index }) => index <= position,
  );
  if (line === undefined) return undefined;
  const lines = text
    .slice(line.index)
    .split(/\r?\n\r?\n/, 1)[0]!
    .split('\n')
    .slice(1);
  const rawHeaders = lines.flatMap((each) => {
    const mark = each.indexOf(':');
    return mark < 0 ? [] : [each.slice(0, mark), each.slice(mark + 1).trim()];
  });
  return { method: line[1], url: line[2], rawHeaders };
}

function causeOf(
  { code, reason, message }: ClientError,
  text: string,
  head: Head | undefined,
  last: IncomingMessage | undefined,
): string {
  if (code === 'ERR_SSL_HTTP_REQUEST') return 'this server has tls, so use an https: URL';
  if (text.startsWith(TLS_HANDSHAKE)) return 'this server has no tls, so use an http: URL';
  if (head?.method === 'PRI') return 'this server does not speak HTTP/2';
  if (code === 'HPE_HEADER_OVERFLOW') return 'its headers take more than 1 MiB';
  if (head && !METHODS.includes(head.method!)) {
    const isMiscased = METHODS.includes(head.method!.toUpperCase());
    return isMiscased ? 'a method is sent in upper case' : 'Node knows no such method';
  }
  const isSurplus = code === 'HPE_INVALID_METHOD' || code === 'HPE_CLOSED_CONNECTION';
  if (isSurplus && last) return 'more bytes came than the content-length announced';
  return reason ?? message;
}
