import { randomUUID } from 'node:crypto';
import { performance } from 'node:perf_hooks';
import { BroadcastChannel, receiveMessageOnPort } from 'node:worker_threads';
import { REPLIES, REQUESTS } from './protocol';
import type { InboxAddress, RemoteOutcome, ThreadReply, ReplyTo, ThreadRequest } from './protocol';

// Captured at load, before the worker can fake it.
const now = performance.now.bind(performance);

const clients = new Map<string, InboxClient>();

/** A worker's link to an inbox. It keeps the worker alive only while a call awaits its reply. */
export class InboxClient {
  private readonly requests: BroadcastChannel;
  private readonly replies = new BroadcastChannel(`traitmock/${randomUUID()}`);
  private readonly listeners = new Map<number, (outcome: RemoteOutcome) => void>();
  private lastCall = 0;

  private constructor(private readonly address: InboxAddress) {
    this.requests = new BroadcastChannel(address.channel);
    // Other workers' requests arrive here too, and would pile up unread.
    this.requests.onmessage = () => {};
    this.requests.unref();
    this.replies.onmessage = (event) => this.deliver((event as { data: ThreadReply }).data);
    this.replies.unref();
  }

  static to(address: InboxAddress): InboxClient {
    if (!clients.has(address.channel)) clients.set(address.channel, new InboxClient(address));
    return clients.get(address.channel)!;
  }

  newCall(): ReplyTo {
    return { channel: this.replies.name, call: ++this.lastCall };
  }

  post(request: ThreadRequest): void {
    Atomics.add(this.address.counters, REQUESTS, 1);
    this.requests.postMessage(request);
    while (receiveMessageOnPort(this.requests as never));
  }

  listen({ call }: ReplyTo, listener: (outcome: RemoteOutcome) => void): void {
    this.listeners.set(call, listener);
    this.replies.ref();
  }

  forget({ call }: ReplyTo): void {
    this.listeners.delete(call);
    if (this.listeners.size === 0) this.replies.unref();
  }

  /** Delivers the replies that have come, without a turn of the event loop. */
  flush(): void {
    for (let next; (next = receiveMessageOnPort(this.replies as never));) {
      this.deliver(next.message as ThreadReply);
    }
  }

  /** Blocks the thread, delivering replies, until `isDone` or for `timeout` milliseconds. */
  block(isDone: () => boolean, timeout: number): void {
    const deadline = now() + timeout;
    for (;;) {
      const seen = Atomics.load(this.address.counters, REPLIES);
      const left = deadline - now();
      this.flush();
      if (isDone() || left <= 0) return;
      Atomics.wait(this.address.counters, REPLIES, seen, left);
    }
  }

  private deliver({ call, outcome }: ThreadReply): void {
    this.listeners.get(call)?.(outcome);
  }
}
