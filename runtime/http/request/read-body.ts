import { Buffer, constants } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import * as zlib from 'node:zlib';
import { isMultipart, readMultipart, type Form } from './read-form';

export interface Body {
  readonly bytes: Buffer;
  /** Why it cannot be matched. If it could not be decompressed, the bytes are as they came. */
  readonly problem?: string;
  /** Nothing is known of it. */
  readonly isUnread?: boolean;
  /** Read ahead, because the platform's parser is asynchronous and matching is not. */
  readonly multipart?: Form;
}

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

export const NO_BODY: Body = { bytes: Buffer.alloc(0) };
export const UNREAD_BODY: Body = { ...NO_BODY, isUnread: true, problem: 'it never arrived' };

const DECOMPRESSORS = new Map<string, Decompress | undefined>([
  ['identity', (bytes) => bytes],
  ['gzip', zlib.gunzipSync],
  ['x-gzip', zlib.gunzipSync],
  ['deflate', inflate],
  ['br', zlib.brotliDecompressSync],
  // From Node 22.15 on.
  ['zstd', (zlib as { zstdDecompressSync?: Decompress }).zstdDecompressSync],
]);

/**
 * Calls `done` with the decompressed body, or with nothing as soon as it proves larger than
 * `limit`. For a request that its client abandons half-way, `done` is never called.
 */
export function readBody(
  message: IncomingMessage,
  limit: number,
  done: (body: Body | undefined) => void,
): void {
  const { headers } = message;
  const declared = Number(headers['content-length'] ?? 0);
  if (declared === 0 && headers['transfer-encoding'] === undefined) return done(NO_BODY);

  const encoding = headers['content-encoding'];
  // Compression can make a body a little larger.
  const room = encoding ? limit * 1.01 + 1024 : limit;
  if (declared > room) return done(undefined);

  const chunks: Buffer[] = [];
  let size = 0;
  const collect = (chunk: Buffer): void => {
    size += chunk.length;
    if (size <= room) return void chunks.push(chunk);
    message.off('data', collect).off('end', finish);
    done(undefined);
  };
  const finish = (): void => {
    const bytes = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, size);
    const body = encoding && size > 0 ? decompress(bytes, encoding, limit) : { bytes };
    const type = headers['content-type'] ?? '';
    if (body === undefined || !isMultipart(type)) return done(body);
    void readMultipart(body.bytes, type).then((multipart) => done({ ...body, multipart }));
  };
  message.on('data', collect).on('end', finish);
}

function decompress(sent: Buffer, encoding: string, limit: number): Body | undefined {
  const maxOutputLength = Math.min(limit + 1, constants.MAX_LENGTH);
  let body: Body = { bytes: sent };
  try {
    for (const name of encoding.toLowerCase().split(',').reverse()) {
      const undo = DECOMPRESSORS.get(name.trim());
      // Under an encoding of the application's own, the bytes are all there is to match.
      if (undo === undefined) break;
      body = { bytes: undo(body.bytes, { maxOutputLength }) };
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    body = { bytes: sent, problem: `the body is not valid ${encoding}: ${message}` };
  }
  return body.bytes.length > limit ? undefined : body;
}

/** Some clients leave out the zlib header that `deflate` calls for. */
function inflate(bytes: Buffer, options: { maxOutputLength: number }): Buffer {
  const hasHeader = (bytes[0]! & 0x0f) === 8;
  return (hasHeader ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options);
}
