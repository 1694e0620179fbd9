import type { Server, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Resource } from '../../lifetime/scope';
import { nextPoll, nextTurn } from '../real-timers';
import { EMPTY, type Reply } from '../reply/reply';
import type { ServerState } from '../server-state';
import type { MockServerOptions } from '../types';
import { addressOf, destinationOf, type ServerAddress } from './address';
import { createServer } from './create-server';
import { exchange } from './exchange';
import { isBadInput, malformedRequest, rawErrorReply, type ClientError } from './malformed';
import { inFlightRequest } from './outgoing';
import { Senders } from './senders';

/** The listening socket and its connections, which end with the test or suite that started them. */
export class Listener implements Resource {
  private readonly server: Server;
  private readonly connections = new Set<Socket>();
  /** By the socket that carries HTTP, which under TLS is not one of `connections`. */
  private readonly lastResponses = new Map<Socket, ServerResponse>();
  private readonly refused = new WeakSet<Socket>();
  private readonly senders = new Senders();
  private stopping: Promise<void> | undefined;

  constructor(
    private readonly state: ServerState,
    tls: MockServerOptions['tls'],
  ) {
    this.server = createServer(tls, (response) => {
      const { socket } = response.req;
      if (!this.lastResponses.has(socket)) {
        socket.once('close', () => this.lastResponses.delete(socket));
      }
      this.lastResponses.set(socket, response);
      exchange(response, state, this.senders);
    });
    this.server.on('clientError', (error, socket) => this.refuse(error, socket as Socket));
    this.server.on('connection', (socket) => {
      this.connections.add(socket);
      socket.once('close', () => this.connections.delete(socket));
    });
  }

  async listen(host: string, port: number): Promise<ServerAddress> {
    // Let clients notice that the last server on this port has closed its connections, or they
    // would send the next request into one of them.
    if (port !== 0) await nextPoll();
    await new Promise<void>((resolve, reject) => {
      // The listener stays, so that a later failure to accept cannot end the process.
      this.server.on('error', reject).listen({ host, port, backlog: 4096 }, resolve);
    });
    const bound = this.server.address() as AddressInfo;

    const { owner } = this.state;
    if (owner.ended) await this.stop();
    else {
      owner.resources.add(this);
      this.senders.start(destinationOf(host, bound));
    }
    return addressOf(host, bound);
  }

  /** Waits for the requests that this process has sent but not awaited. */
  async drain(): Promise<void> {
    // Most clients pass through a few promises before they send.
    await nextTurn();
    if (!this.senders.hasInFlight) return;
    await this.senders.arrival();
    await nextPoll();
  }

  async close(): Promise<void> {
    this.state.isClosed = true;
    if (this.stopping === undefined) await this.drain();
    await this.stop();
  }

  unref(): void {
    this.server.unref().on('connection', (socket) => socket.unref());
    for (const socket of this.connections) socket.unref();
  }

  beforeEnd(): void {
    this.release();
  }

  release(): void {
    void this.stop();
  }

  private stop(): Promise<void> {
    if (this.stopping) return this.stopping;
    this.state.isClosed = true;
    this.state.owner.resources.delete(this);
    this.takeInFlight();
    return (this.stopping = new Promise((resolve) => {
      let open = this.connections.size + 1;
      const closed = (): void => void (--open === 0 && resolve());
      this.server.close(closed);
      for (const socket of this.connections) socket.once('close', closed).destroy();
    }));
  }

  /** Matches the requests that are still in flight, from what their clients know of them. */
  private takeInFlight(): void {
    // node:http may announce a request only after the server has read all of it.
    const answering = [...this.lastResponses]
      .filter(([, response]) => response.req.complete && !response.writableEnded)
      .map(([socket]) => socket.remotePort);
    for (const { request, context, clientPort } of this.senders.stop()) {
      if (clientPort !== undefined && answering.includes(clientPort)) continue;
      const received = inFlightRequest(request);
      if (received) context.runInAsyncScope(() => void this.state.take(received));
    }
  }

  private refuse(error: ClientError, socket: Socket): void {
    if (!isBadInput(error)) return void socket.destroy();
    // The parser fails again for each further packet.
    if (this.refused.has(socket)) return;
    this.refused.add(socket);

    const last = this.lastResponses.get(socket);
    // It has been refused already, for its size.
    if (last?.headersSent && !last.req.complete) return void socket.destroy();
    const request = malformedRequest(error, last?.req);
    this.senders.asSender(socket, () => {
      // Nothing takes a malformed request, so its reply is the server's own and comes at once.
      const bytes = rawErrorReply(error, request ? (this.state.take(request) as Reply) : EMPTY);
      if (last?.req.complete && !last.writableEnded) last.once('finish', () => socket.end(bytes));
      else if (error.rawPacket && socket.writable) socket.end(bytes);
      else socket.destroy();
    });
  }
}
