import type { IncomingMessage, ServerResponse } from 'node:http';
import * as timers from 'node:timers';
import { isFromOwnPage, openToPage, preflightReply } from './page-origin';
import { NO_BODY, readBody } from './read-body';
import { Received, type Body } from './received';
import { DROP, Reply } from './reply';
import type { Senders } from './senders';
import type { ServerState } from './server-state';

// Taken now, before a test can fake them.
const { setTimeout, clearTimeout } = timers;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Takes one request from the wire to the engine, and its reply back. */
export function exchange(
  message: IncomingMessage,
  response: ServerResponse,
  state: ServerState,
  senders: Senders | undefined,
): void {
  const preflight = isFromOwnPage(message) && preflightReply(message);
  if (preflight) return send(preflight, response);

  function handle(body: Body | undefined): void {
    const request = new Received(message, body ?? NO_BODY);
    if (body === undefined) return sendEarly(state.refuseTooLarge(request), response);
    const reply = state.take(request);
    if (reply instanceof Reply) schedule(reply, response);
    else void reply.then((computed) => schedule(computed, response));
  }

  readBody(message, state.maxBodyBytes, (body) => {
    const sender = senders?.take(message.socket);
    if (sender) sender.runInAsyncScope(handle, undefined, body);
    else handle(body);
  });
}

function schedule(reply: Reply, response: ServerResponse): void {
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

function send(reply: Reply, response: ServerResponse): void {
  writeHead(reply, response).end(reply.body);
}

/** Ending before the request does would reset the connection, and the reply might be lost. */
function sendEarly(reply: Reply, response: ServerResponse): void {
  const { req: message } = response;
  if (message.readableEnded) return send(reply, response);
  writeHead(reply, response).write(reply.body);
  message.once('end', () => response.end()).resume();
}

function writeHead({ status, headers }: Reply, response: ServerResponse): ServerResponse {
  const { req: message } = response;
  return response.writeHead(
    status,
    isFromOwnPage(message) ? openToPage(headers, message) : headers,
  );
}
