import type { AsyncResource } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { captureContext } from '../../lifetime/async-context';
import { setTimeout } from '../real-timers';
import { isFor, type Destination, type Outgoing } from './outgoing';

interface Message {
  readonly request: Outgoing;
  readonly socket?: Socket;
}

/** A request that this process has sent. */
export interface SentRequest {
  readonly request: Outgoing;
  /** The sender's async context, which identifies its test. */
  readonly context: AsyncResource;
  /** Known once it has a connection. */
  clientPort?: number;
}

/** How many 1 ms waits to allow. Counted and not timed, so a busy machine gets as many turns. */
const MAX_WAITS = 200;

/**
 * Knows the requests that this process sends to a server, and the async context, and thereby the
 * test, of each. The server's own context cannot tell concurrent tests apart, nor can a connection
 * that they share. It listens to what `fetch` and `node:http` publish for tracing, and changes neither.
 */
export class Senders {
  private destination: Destination | undefined;
  private readonly ofRequest = new WeakMap<Outgoing, SentRequest>();
  private readonly byClientPort = new Map<number | undefined, SentRequest>();
  /** Sent, and not yet received by the server. */
  private readonly inFlight = new Set<SentRequest>();
  private readonly listeners = Object.entries({
    'undici:request:create': ({ request }: Message) => this.begin(request),
    'undici:client:sendHeaders': ({ request, socket }: Message) => this.connect(request, socket),
    'undici:request:headers': ({ request }: Message) => this.end(request),
    'undici:request:error': ({ request }: Message) => this.end(request),
    // Node 20 lacks the first of these two.
    'http.client.request.created': ({ request }: Message) => this.begin(request),
    'http.client.request.start': ({ request }: Message) => {
      this.begin(request);
      this.connect(request, request.socket);
    },
    'http.client.response.finish': ({ request }: Message) => this.end(request),
  }) as [string, (message: unknown) => void][];

  get hasInFlight(): boolean {
    return this.inFlight.size > 0;
  }

  start(destination: Destination): void {
    this.destination = destination;
    for (const [channel, listener] of this.listeners) subscribe(channel, listener);
  }

  /** Stops listening, and returns the requests that the server has not received. */
  stop(): SentRequest[] {
    for (const [channel, listener] of this.listeners) unsubscribe(channel, listener);
    const left = [...this.inFlight];
    this.inFlight.clear();
    return left;
  }

  /** Runs `action` on behalf of whoever sent the request that has just come over `connection`. */
  asSender(connection: Socket, action: () => void): void {
    const sent = this.byClientPort.size > 0 && this.byClientPort.get(connection.remotePort);
    if (!sent) return action();
    this.end(sent.request);
    sent.context.runInAsyncScope(action);
  }

  /** Waits for the requests that are in flight now, unless their clients hold them back. */
  async arrival(): Promise<void> {
    const awaited = [...this.inFlight];
    for (let waits = 0; waits < MAX_WAITS; waits++) {
      if (!awaited.some((sent) => this.inFlight.has(sent))) return;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }

  private begin(request: Outgoing): void {
    if (this.ofRequest.has(request)) return;
    const sent = { request, context: captureContext() };
    this.ofRequest.set(request, sent);
    if (isFor(request, this.destination!)) this.expect(sent);
  }

  /** The socket's address is decisive, since a client may reach the server by any host name. */
  private connect(request: Outgoing, socket: Socket | null | undefined): void {
    const sent = this.ofRequest.get(request);
    if (!socket || sent === undefined) return;
    if (socket.connecting) return void socket.once('connect', () => this.connect(request, socket));
    const { port, hosts } = this.destination!;
    const isOurs = socket.remotePort === port && (hosts?.includes(socket.remoteAddress!) ?? true);
    if (!isOurs || request.res) return this.end(request);
    sent.clientPort = socket.localPort;
    this.byClientPort.set(sent.clientPort, sent);
    this.expect(sent);
  }

  private expect(sent: SentRequest): void {
    if (this.inFlight.has(sent)) return;
    this.inFlight.add(sent);
    sent.request.once?.('close', () => this.end(sent.request));
  }

  private end(request: Outgoing): void {
    const sent = this.ofRequest.get(request);
    if (sent === undefined) return;
    this.inFlight.delete(sent);
    if (this.byClientPort.get(sent.clientPort) === sent) this.byClientPort.delete(sent.clientPort);
  }
}
