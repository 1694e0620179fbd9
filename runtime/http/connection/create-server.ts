import * as http from 'node:http';
import type * as https from 'node:https';
import type { Socket } from 'node:net';
import type { MockServerOptions } from '../types';

const SETTINGS = {
  // No timeouts, because a test may be slow on purpose or paused in a debugger.
  keepAliveTimeout: 0,
  headersTimeout: 0,
  requestTimeout: 0,
  maxHeaderSize: 1024 * 1024,
  requireHostHeader: false,
};

/** A server that hands every request that it can parse to `take`, and answers none by itself. */
export function createServer(
  tls: MockServerOptions['tls'],
  take: (response: http.ServerResponse) => void,
): http.Server {
  const server = tls ? createTlsServer(tls as https.ServerOptions) : http.createServer(SETTINGS);
  // Node would drop the headers after its own limit without a word.
  server.maxHeadersCount = 0;
  // While nothing listens for 'upgrade', such a request comes here too.
  server.on('request', (_message, response) => take(response));
  server.on('checkExpectation', (_message, response) => take(response));
  server.on('connect', (message, socket) => take(responseToConnect(message, socket as Socket)));
  return server;
}

function createTlsServer({ key, cert }: https.ServerOptions): http.Server {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when asked for
  const { createServer } = require('node:https') as typeof https;
  return createServer({ ...SETTINGS, key, cert });
}

/** Node hands over the bare socket. There is no tunnel, so the reply ends the connection. */
function responseToConnect(message: http.IncomingMessage, socket: Socket): http.ServerResponse {
  const response = new http.ServerResponse(message);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  socket.on('error', () => socket.destroy()).resume();
  socket.on('drain', () => response.emit('drain'));
  return response.once('finish', () => socket.end());
}
