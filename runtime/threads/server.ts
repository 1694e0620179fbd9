import * as timers from 'node:timers';
import { isThenable, recordFailure, setFrames, reportablesOf } from '../core';
import type { FailedCall } from '../engine/ledger';
import type { Operation } from '../engine/operation';
import { captureContext } from '../lifetime/async-context';
import type { Scope } from '../lifetime/scope';
import type { InstanceState } from '../mock/instance';
import { describeCall, errorAt, uncloneableResult } from './errors';
import type { Inbox, Recipient } from './inbox';
import { asUncloneable, pack } from './pack';
import type { ReplyTo, ThreadRequest, RemoteOperation } from './protocol';
import { unpack } from './unpack';

// Captured at load, before a test can fake it.
const { setImmediate } = timers;

interface WorkerCall {
  readonly request: ThreadRequest;
  readonly args: readonly unknown[];
  readonly replyTo: ReplyTo;
}

let lastId = 0;

/** One share, in the test's thread: it makes the workers' calls on the real mock. */
export class ShareServer implements Recipient {
  readonly id = ++lastId;
  readonly ended = new Int32Array(new SharedArrayBuffer(4));
  /** Runner hooks tell tests apart by their async context, so calls are made in that of `share`. */
  private readonly context = captureContext();
  private readonly unsettled = new Set<WorkerCall>();
  private readonly mock: object;

  constructor(
    private readonly state: InstanceState,
    private readonly symbols: ReadonlyMap<string, symbol>,
    private readonly inbox: Inbox,
    scope: Scope,
  ) {
    this.mock = state.self!;
    inbox.shares.set(this.id, this);
    scope.resources.add(this);
  }

  receive(request: ThreadRequest): void {
    const { body, frames } = request;
    this.context.runInAsyncScope(() => {
      if ('args' in body) {
        const args = unpack(body.args, this.mock) as unknown[];
        this.serve({ request, args, replyTo: body.replyTo });
      } else {
        const error = errorAt(body.failure.kind, body.failure.message, frames);
        recordFailure(this.state, this.operationOf(request), error);
      }
    });
  }

  release(): void {
    Atomics.store(this.ended, 0, 1);
    this.inbox.shares.delete(this.id);
    if (this.unsettled.size === 0) return;
    // The answers to calls that were still queued get a turn to settle first.
    setImmediate(() => {
      for (const { replyTo } of this.unsettled) this.inbox.reply(replyTo, { status: 'abandoned' });
      this.unsettled.clear();
    });
  }

  private serve(call: WorkerCall): void {
    let result: unknown;
    try {
      result = this.perform(call);
      if (result === this.mock || !isThenable(result)) return this.send(call, 'returned', result);
    } catch (error) {
      this.useWorkerStack(error, call.request);
      return this.send(call, 'threw', error);
    }
    this.unsettled.add(call);
    this.inbox.reply(call.replyTo, { status: 'promised' });
    Promise.resolve(result).then(
      (value) => this.unsettled.delete(call) && this.send(call, 'returned', value),
      (error) => this.unsettled.delete(call) && this.send(call, 'threw', error),
    );
  }

  /** Through the mock's own members, so that spies and absent members act as they do here. */
  private perform({ request, args }: WorkerCall): unknown {
    const members = this.mock as Record<string | symbol, unknown>;
    const key = this.keyOf(request);
    switch (request.access) {
      case 'has':
        return members[key] !== undefined;
      case 'get':
        return members[key];
      case 'set':
        return void (members[key] = args[0]);
      case 'method':
        return Reflect.apply(members[key] as () => unknown, members, args);
      case 'call':
        return Reflect.apply(this.mock as () => unknown, undefined, args);
      case 'new':
        return Reflect.construct(this.mock as new () => unknown, args);
    }
  }

  private send(
    { request, args, replyTo }: WorkerCall,
    status: 'returned' | 'threw',
    value: unknown,
  ): void {
    const reply = (status: 'returned' | 'threw', value: unknown): void =>
      this.inbox.reply(replyTo, { status, value: pack(value, this.mock) });
    try {
      reply(status, value);
    } catch (cause) {
      const operation = this.operationOf(request);
      // An arrow function that answers a void member often returns something by accident.
      const isIgnored =
        status === 'returned' && operation.resultFor(args.length).returns === 'void';
      if (isIgnored) return reply(status, undefined);

      const { kind, message } = uncloneableResult(
        describeCall(request.label, request, args),
        status === 'returned' ? 'result' : 'error',
        asUncloneable(cause),
      );
      const error = errorAt(kind, message, request.frames);
      recordFailure(this.state, operation, error);
      reply('threw', error);
    }
  }

  /** The failure of this very call should point at the worker's line, not at this file. */
  private useWorkerStack(error: unknown, request: ThreadRequest): void {
    const failure = reportablesOf(error).find((each): each is FailedCall => 'error' in each);
    if (failure?.operation === this.operationOf(request)) setFrames(failure.error, request.frames);
  }

  private keyOf({ key }: RemoteOperation): string | symbol {
    return typeof key === 'string' ? key : this.symbols.get(key.symbol)!;
  }

  private operationOf(target: RemoteOperation): Operation {
    const { layout } = this.state;
    if (target.access === 'call') return layout.call!;
    if (target.access === 'new') return layout.construct!;
    const [first, write] = layout.resolve(this.keyOf(target))!.operations;
    return target.access === 'set' && write ? write : first;
  }
}
