import { createServer, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import * as timers from 'node:timers';
import { registry } from '../core';
import type { Resource } from '../lifetime/scope';
import { exchange } from './exchange';
import { Senders } from './senders';
import type { ServerState } from './server-state';

export const HOST = '127.0.0.1';

// Taken now, before a test can fake it.
const { setImmediate } = timers;

const SETTINGS = {
  // The test sets the pace, and may be stopped in a debugger.
  keepAliveTimeout: 0,
  headersTimeout: 0,
  requestTimeout: 0,
  // What Node refuses by itself, the test would never hear of.
  maxHeaderSize: 1024 * 1024,
  requireHostHeader: false,
};

/** The listening socket and its connections, which end with the test or suite that started them. */
export class Listener implements Resource {
  port = 0;
  private readonly server: Server;
  private readonly connections = new Set<Socket>();
  private senders: Senders | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly state: ServerState) {
    this.server = createServer(SETTINGS, (message, response) =>
      exchange(message, response, state, this.senders),
    );
    this.server.on('connection', (socket) => {
      this.connections.add(socket);
      socket.once('close', () => this.connections.delete(socket));
    });
  }

  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  async listen(port: number): Promise<void> {
    if (port !== 0) await letClientsNotice();
    await new Promise<void>((resolve, reject) => {
      // The listener stays, so that a later failure to accept cannot end the process.
      this.server.on('error', reject).listen({ host: HOST, port, backlog: 4096 }, resolve);
    });
    this.port = (this.server.address() as AddressInfo).port;

    const { owner } = this.state;
    if (owner.ended) return this.close();
    owner.resources.add(this);
    if (registry.runner !== undefined) this.senders = new Senders(this.port);
  }

  close(): Promise<void> {
    return (this.closing ??= new Promise((resolve) => {
      this.state.owner.resources.delete(this);
      this.senders?.stop();
      let open = this.connections.size + 1;
      const closed = (): void => void (--open === 0 && resolve());
      this.server.close(closed);
      for (const socket of this.connections) socket.once('close', closed).destroy();
    }));
  }

  unref(): void {
    this.server.unref().on('connection', (socket) => socket.unref());
    for (const socket of this.connections) socket.unref();
  }

  release(): void {
    void this.close();
  }
}

/**
 * Waits for one poll of the event loop. Until then, a client may not know that the last server on
 * this port has dropped its connections, and would send the next request into one of them.
 */
function letClientsNotice(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
