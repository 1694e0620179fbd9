import type { AsyncResource } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { captureContext } from '../lifetime/async-context';

interface Message {
  readonly request: { readonly socket?: Socket | null };
  readonly socket?: Socket;
}

/**
 * Knows the async context, and thereby the test, that sent a request from this process. The
 * server's own context cannot tell concurrent tests apart, nor can a connection that they share.
 * It listens to what `fetch` and `node:http` publish for tracing, and changes neither.
 */
export class Senders {
  private readonly ofRequest = new WeakMap<object, AsyncResource>();
  private readonly byClientPort = new Map<number | undefined, AsyncResource>();
  private readonly listeners = Object.entries({
    'undici:request:create': ({ request }: Message) =>
      this.ofRequest.set(request, captureContext()),
    'undici:client:sendHeaders': ({ request, socket }: Message) =>
      this.note(socket, this.ofRequest.get(request)),
    'http.client.request.start': ({ request }: Message) =>
      this.note(request.socket, captureContext()),
  }) as [string, (message: unknown) => void][];

  constructor(private readonly port: number) {
    for (const [channel, listener] of this.listeners) subscribe(channel, listener);
  }

  /** The sender of the request that has just come over `connection`, if it is known. */
  take({ remotePort }: Socket): AsyncResource | undefined {
    const sender = this.byClientPort.get(remotePort);
    this.byClientPort.delete(remotePort);
    return sender;
  }

  stop(): void {
    for (const [channel, listener] of this.listeners) unsubscribe(channel, listener);
  }

  private note(socket: Socket | null | undefined, sender: AsyncResource | undefined): void {
    if (!socket || sender === undefined) return;
    if (socket.connecting) socket.once('connect', () => this.note(socket, sender));
    else if (socket.remotePort === this.port) this.byClientPort.set(socket.localPort, sender);
  }
}
