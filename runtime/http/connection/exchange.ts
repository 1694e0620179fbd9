import type { ServerResponse } from 'node:http';
import { DROP, Reply } from '../reply/reply';
import { schedule, sendEarly } from '../reply/send';
import { readBody, UNREAD_BODY, type Body } from '../request/read-body';
import { ReceivedRequest } from '../request/received';
import type { ServerState } from '../server-state';
import { isFromOwnPage, preflightReply } from './cors';
import type { Senders } from './senders';

/** Takes one request from the wire to the engine, and its reply back. */
export function exchange(response: ServerResponse, state: ServerState, senders: Senders): void {
  const { req: message } = response;
  const preflight = isFromOwnPage(message) && preflightReply(message);
  if (preflight) return senders.asSender(message.socket, () => schedule(preflight, response));

  function handle(body: Body | undefined): void {
    const request = new ReceivedRequest(message, body ?? UNREAD_BODY);
    if (body === undefined) return sendEarly(state.refuseTooLarge(request), response);
    const reply = state.take(request);
    if (reply instanceof Reply) deliver(reply);
    else void reply.then(deliver);
  }

  function deliver(reply: Reply): void {
    schedule(state.isClosed ? DROP : reply, response);
  }

  readBody(message, state.maxBodyBytes, (body) =>
    senders.asSender(message.socket, () => handle(body)),
  );
}
