import { randomUUID } from 'node:crypto';
import { BroadcastChannel, receiveMessageOnPort } from 'node:worker_threads';
import { guardExit, registry } from '../core';
import type { Finding } from '../failures/finding';
import type { Resource, Scope } from '../lifetime/scope';
import { describeCall, errorAt, lateCall } from './errors';
import { REPLIES, REQUESTS } from './protocol';
import type { InboxAddress, RemoteOutcome, ThreadReply, ReplyTo, ThreadRequest } from './protocol';
import { unpack } from './unpack';

const LATE_CALLS_KEPT = 10;

export interface Recipient extends Resource {
  receive(request: ThreadRequest): void;
}

const inboxes = new WeakMap<Scope, Inbox>();

/**
 * Receives the requests for all shares of a test file. One queue keeps a worker's calls in order
 * across mocks, and still gets those that come after their share has ended.
 */
export class Inbox implements Resource {
  readonly address: InboxAddress = {
    channel: `traitmock/${randomUUID()}`,
    counters: new Int32Array(new SharedArrayBuffer(8)),
  };
  readonly shares = new Map<number, Recipient>();
  private readonly channel = new BroadcastChannel(this.address.channel);
  private received = 0;
  private lateCalls = 0;
  private isBusy = false;

  private constructor(private readonly root: Scope) {
    this.channel.onmessage = (event) => this.receive((event as { data: ThreadRequest }).data);
    this.channel.unref();
    root.resources.add(this);
    registry.queues.add(this);
    guardExit();
  }

  static of(scope: Scope): Inbox {
    if (scope.parent && !scope.parent.ended) return Inbox.of(scope.parent);
    if (!inboxes.has(scope)) inboxes.set(scope, new Inbox(scope));
    return inboxes.get(scope)!;
  }

  /** Takes what has been sent so far, and no more: a worker may never stop calling. */
  flush(): void {
    if (this.isBusy) return;
    for (let due = Atomics.load(this.address.counters, REQUESTS) - this.received; due > 0; due--) {
      const next = receiveMessageOnPort(this.channel as never);
      if (next === undefined) return;
      this.receive(next.message as ThreadRequest);
    }
  }

  reply({ channel, call }: ReplyTo, outcome: RemoteOutcome): void {
    const sender = new BroadcastChannel(channel);
    try {
      sender.postMessage({ call, outcome } satisfies ThreadReply);
    } finally {
      sender.close();
    }
    Atomics.add(this.address.counters, REPLIES, 1);
    Atomics.notify(this.address.counters, REPLIES);
  }

  release(): void {
    for (const share of this.shares.values()) share.release();
    this.flush();
    this.channel.close();
    registry.queues.delete(this);
    // The root scope serves the process's next file too.
    inboxes.delete(this.root);
  }

  private receive(request: ThreadRequest): void {
    this.received += 1;
    this.isBusy = true;
    try {
      const share = this.shares.get(request.label.id);
      if (share) share.receive(request);
      else this.refuse(request);
    } finally {
      this.isBusy = false;
    }
  }

  /** Fails the file for a call whose share has ended with its test. */
  private refuse(request: ThreadRequest): void {
    const { label, body, frames } = request;
    if ('replyTo' in body) this.reply(body.replyTo, { status: 'late' });
    if (++this.lateCalls > LATE_CALLS_KEPT) return;

    const args = 'args' in body ? (unpack(body.args, undefined) as unknown[]) : [];
    const { kind, message } =
      'failure' in body
        ? body.failure
        : {
            kind: 'late-call' as const,
            message: lateCall(describeCall(label, request, args), label),
          };
    const finding: Finding = {
      kind,
      reportables: [{ reported: false }],
      site: errorAt(kind, message, frames),
      explain: () => ({ message }),
    };
    this.root.resources.add({ check: () => finding, release() {} });
  }
}
