import { isUtf8 } from 'node:buffer';
import { clip, describeInDepth } from '../../core';
import { recordOf } from './named-values';
import type { ReceivedRequest } from './received';

export const MAX_URL = 200;
const MAX_BODY = 1000;

/** As `POST /users?dry=1`. */
export function describeRequest({ method, url, readProblem }: ReceivedRequest): string {
  const line = `${clip(method, MAX_URL)} ${clip(url, MAX_URL)}`;
  if (readProblem === undefined) return line;
  return readProblem.kind === 'malformed'
    ? `${line} (not valid HTTP: ${readProblem.cause})`
    : `${line} (not awaited, and still on its way when the server closed)`;
}

/** With its body and headers, for a failure that cannot tell which part is wrong. */
export function describeWholeRequest(request: ReceivedRequest): string {
  const headers = describeInDepth(recordOf('headers', request.headers));
  const body = request.bytes.length > 0 ? `${describeBody(request)} and ` : '';
  return `${describeRequest(request)} with ${body}headers ${headers}`;
}

function describeBody({ body: { multipart }, bytes, text, isForm, form }: ReceivedRequest): string {
  if (multipart?.pairs.length) return `form ${describeInDepth(recordOf('form', multipart.pairs))}`;
  const shown = isUtf8(bytes) ? `body ${clip(text, MAX_BODY)}` : `bytes ${describeInDepth(bytes)}`;
  return isForm && form.problem ? `${shown} (${form.problem})` : shown;
}
