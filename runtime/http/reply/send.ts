import type { ServerResponse } from 'node:http';
import { LONGEST_TIMER } from '../../core';
import { isFromOwnPage, withCorsHeaders } from '../connection/cors';
import { clearTimeout, setTimeout } from '../real-timers';
import { DROP, hasHeader, NOTHING, type Reply } from './reply';
import { sendStream } from './stream';

const EVENTS = 'text/event-stream';

/** Sends `reply` once its delay has passed. */
export function schedule(reply: Reply, response: ServerResponse): void {
  const { socket } = response.req;
  if (socket.destroyed) return;
  if (reply === DROP) return void socket.destroy();
  if (reply.delay === 0) return send(reply, response);
  if (reply.delay > LONGEST_TIMER) return;

  const cancel = (): void => clearTimeout(timer);
  const timer = setTimeout(() => {
    socket.off('close', cancel);
    send(reply, response);
  }, reply.delay);
  socket.setMaxListeners(0).once('close', cancel);
}

/** Ending before the request does would reset the connection, and the reply might be lost. */
export function sendEarly(reply: Reply, response: ServerResponse): void {
  const { req: message } = response;
  if (message.readableEnded) return send(reply, response);
  writeHead(reply.status, reply.headers, response).write(reply.body);
  message.once('end', () => response.end()).resume();
}

function send({ status, headers, payload, stream, owner }: Reply, response: ServerResponse): void {
  if (stream === undefined) return void writeHead(status, headers, response).end(payload, 'latin1');

  const { method, headers: sent } = response.req;
  const type = sent.accept?.includes(EVENTS) ? EVENTS : 'application/octet-stream';
  const added = hasHeader(headers, 'content-type') ? [] : ['content-type', type];
  writeHead(status, [...headers, ...added], response);
  if (method === 'HEAD') return void response.end();
  // Sends the head at once. flushHeaders() would send it as UTF-8.
  response.write(NOTHING);
  sendStream(stream, response, owner!);
}

function writeHead(status: number, headers: string[], response: ServerResponse): ServerResponse {
  const { req: message } = response;
  return response.writeHead(
    status,
    isFromOwnPage(message) ? withCorsHeaders(headers, message) : headers,
  );
}
