import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import type { MockFile } from '../types';
import { decodeQuery } from './decode';
import type { Pairs } from './named-values';
import { parseFormData } from './platform-parser';

export interface Form {
  readonly pairs: Pairs<string | MockFile>;
  /** Why there are no fields to match. */
  readonly problem?: string;
}

// Past these limits, parsing would hold up the test for seconds.
const MAX_FIELDS = 10_000;
const MAX_PART_HEADERS = 2 * 1024 * 1024;
const TOO_MANY = `the form has more than ${MAX_FIELDS} fields, too many to read`;

export function isMultipart(contentType: string): boolean {
  return /^multipart\/form-data\s*(;|$)/i.test(contentType);
}

export function isUrlEncoded(contentType: string): boolean {
  return /^application\/x-www-form-urlencoded\s*(;|$)/i.test(contentType);
}

export function noForm(problem: string): Form {
  return { pairs: [], problem };
}

export function readUrlEncoded(text: string): Form {
  const isTooLong = text.split('&', MAX_FIELDS + 1).length > MAX_FIELDS;
  return isTooLong ? noForm(TOO_MANY) : { pairs: decodeQuery(`?${text}`) };
}

/** Never rejects. */
export async function readMultipart(bytes: Buffer, contentType: string): Promise<Form> {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s";]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (boundary === undefined) {
    return noForm('the content type names no boundary; let the client set that header');
  }
  const parts = splitParts(bytes, boundary);
  if (typeof parts === 'string') return noForm(parts);
  try {
    return { pairs: await parseParts(parts) };
  } catch {
    return noForm('Node cannot parse the headers of a part, such as a name without quotes');
  }
}

/** The parts, or what is wrong. The platform's parser names no cause and has no limits. */
function splitParts(bytes: Buffer, boundary: string): Buffer[] | string {
  const framed = Buffer.concat([Buffer.from('\r\n'), bytes]);
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const parts: Buffer[] = [];
  let headerBytes = 0;
  let end = framed.indexOf(delimiter);
  if (end < 0) return `the body does not have the boundary "${boundary}" of its content type`;

  for (;;) {
    const start = end + delimiter.length;
    if (framed.toString('latin1', start, start + 2) === '--') return parts;
    end = framed.indexOf(delimiter, start);
    if (end < 0) return 'the form ends before its closing boundary';
    const part = framed.subarray(start, end);
    if (parts.push(part) > MAX_FIELDS) return TOO_MANY;

    const headersEnd = part.indexOf('\r\n\r\n');
    if (headersEnd < 0) return `part ${parts.length} has no empty line after its headers`;
    headerBytes += headersEnd;
    if (headerBytes > MAX_PART_HEADERS) return 'the headers of its parts take more than 2 MiB';
    if (!/^content-disposition:.*\bname=/im.test(part.toString('latin1', 0, headersEnd))) {
      return `part ${parts.length} has no content-disposition with a name`;
    }
  }
}

async function parseParts(parts: readonly Buffer[]): Promise<Form['pairs']> {
  // Node 20 ends a part wherever the boundary's text appears, even in the middle of a line.
  const boundary = randomUUID();
  const [open, lineEnd] = [Buffer.from(`--${boundary}`), Buffer.from('\r\n')];
  const framed = parts.flatMap((part) => [open, part, lineEnd]);
  const body = Buffer.concat([...framed, Buffer.from(`--${boundary}--\r\n`)]);
  const form = await parseFormData(body, `multipart/form-data; boundary=${boundary}`);

  const pairs: (string | MockFile)[] = [];
  for (const [name, value] of form) {
    if (typeof value === 'string') pairs.push(name, value);
    else {
      const bytes = Buffer.from(await value.arrayBuffer());
      pairs.push(name, { name: value.name, type: value.type, bytes });
    }
  }
  return pairs;
}
