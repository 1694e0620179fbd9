import { Buffer } from 'node:buffer';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isUint8Array } from 'node:util/types';
import { describeValue, isThenable } from '../../core';
import { checkNames, fieldsOf, isAnyMatcher, mustBe, type Refuse } from '../check-fields';
import { readStream, type ChunkSource, type StreamOwner } from './stream';

type BodyAndType = readonly [body: Buffer, type: string | undefined];

const NAMES = ['status', 'headers', 'body', 'json', 'stream', 'delay'];
const BODILESS = [204, 304];
const SMALL_BODY = 16 * 1024;
const TEXT = 'text/plain; charset=utf-8';

export const NOTHING = Buffer.alloc(0);

/** A checked reply, ready for the wire. */
export class Reply {
  /**
   * The body, to be written as Latin-1. Node sends a string in one write with the headers, which
   * is faster, but in that string's encoding, which would garble them if it were UTF-8.
   */
  readonly payload: string | Buffer;

  constructor(
    readonly status: number,
    /** Names and values in turn. */
    readonly headers: string[],
    readonly body: Buffer = NOTHING,
    readonly delay = 0,
    readonly stream?: ChunkSource,
    /** Set once the stream has a request to serve. */
    readonly owner?: StreamOwner,
  ) {
    this.payload = body.length <= SMALL_BODY ? body.toString('latin1') : body;
  }

  ownedBy(owner: StreamOwner): Reply {
    return new Reply(this.status, this.headers, this.body, this.delay, this.stream, owner);
  }
}

export const EMPTY = new Reply(200, ['content-length', '0']);
/** Stands for dropping the connection. */
export const DROP = new Reply(0, []);

/** A reply of the server's own. It echoes the request, so nothing may take it for HTML. */
export function explanatoryReply(status: number, text: string): Reply {
  const body = Buffer.from(text);
  const headers = ['content-type', TEXT, 'x-content-type-options', 'nosniff'];
  return new Reply(status, [...headers, 'content-length', String(body.length)], body);
}

export function readReply(reply: unknown, refuse: Refuse): Reply {
  const fields = fieldsOf(reply, 'A reply', '{ status: 201, json: { id: 7 } }', refuse);
  checkNames(fields, NAMES, 'A reply', refuse);

  const { status = 200, delay = 0 } = fields;
  if (typeof status !== 'number' || !Number.isInteger(status) || status < 200 || status > 999) {
    refuse(mustBe('The status', 'a whole number from 200 to 999', status));
  }
  if (typeof delay !== 'number' || !(delay >= 0)) {
    refuse(mustBe('The delay', 'a number of milliseconds, 0 or more', delay));
  }
  const [body, type] = readReplyBody(fields, refuse);
  const stream = fields.stream === undefined ? undefined : readStream(fields.stream, refuse);
  const isBodiless = BODILESS.includes(status);
  if (isBodiless && (body.length > 0 || stream)) {
    refuse(`HTTP sends no body with status ${status}. Remove the body, or use status 200.`);
  }

  const headers = fields.headers === undefined ? [] : readHeaders(fields.headers, refuse);
  if (type !== undefined && !hasHeader(headers, 'content-type')) headers.push('content-type', type);
  const isFramed = hasHeader(headers, 'content-length') || hasHeader(headers, 'transfer-encoding');
  if (!isFramed && !isBodiless && !stream) headers.push('content-length', String(body.length));
  return new Reply(status, headers, body, delay, stream);
}

export function hasHeader(headers: readonly string[], name: string): boolean {
  return headers.some((each, index) => index % 2 === 0 && each.toLowerCase() === name);
}

function readReplyBody({ body, json }: Record<string, unknown>, refuse: Refuse): BodyAndType {
  if (json !== undefined) return [Buffer.from(serialize(json, refuse)), 'application/json'];
  if (body === undefined) return [NOTHING, undefined];
  if (typeof body === 'string') return [Buffer.from(body), TEXT];
  if (isUint8Array(body)) return [Buffer.from(body), 'application/octet-stream'];
  return refuse(mustBe('The body', 'a string or bytes (json takes an object)', body));
}

function serialize(json: unknown, refuse: Refuse): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(json, rejectLossy);
  } catch (error) {
    refuse(`The json of a reply cannot be serialized: ${(error as Error).message}`);
  }
  return text ?? refuse(mustBe('The json of a reply', 'a value that JSON has', json));
}

/** These would be sent as `{}`. */
function rejectLossy(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const isPromise = isThenable(value);
  if (!isPromise && !isAnyMatcher(value)) return value;
  throw new Error(
    `${describeValue(value)} is a ${isPromise ? 'promise' : 'matcher'}, not a value.`,
  );
}

function readHeaders(given: unknown, refuse: Refuse): string[] {
  const fields = fieldsOf(given, 'The headers field', "{ location: '/users/7' }", refuse);
  const headers: string[] = [];
  // Node garbles a content-disposition beyond ASCII that comes after the length.
  const isLength = ([name]: [string, unknown]): number => Number(/^content-length$/i.test(name));
  for (const [name, values] of Object.entries(fields).sort((a, b) => isLength(a) - isLength(b))) {
    if (/^trailer$/i.test(name)) refuse('A reply has no trailers. Remove the header "trailer".');
    for (const value of values === undefined ? [] : ([values].flat() as unknown[])) {
      if (typeof value !== 'string' && typeof value !== 'number') {
        refuse(mustBe(`The header "${name}"`, 'a string, a number or an array of strings', value));
      }
      try {
        validateHeaderName(name);
        validateHeaderValue(name, String(value));
      } catch (error) {
        refuse(`The header "${name}" cannot be sent: ${(error as Error).message}`);
      }
      headers.push(name, String(value));
    }
  }
  return headers;
}
