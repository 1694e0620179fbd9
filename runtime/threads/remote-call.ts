import * as timers from 'node:timers';
import { framesOf, LONGEST_TIMER } from '../core';
import type { Operation } from '../engine/operation';
import type { Boundary, Site } from '../failures/location';
import { abandonedCall, describeCall, errorAt, lateCall } from './errors';
import { unanswered, uncloneableArgument } from './errors';
import { InboxClient } from './inbox-client';
import { asUncloneable, pack } from './pack';
import { wireKey } from './protocol';
import type {
  WorkerFailure,
  Handle,
  RemoteOutcome,
  ReplyTo,
  ThreadRequest,
  RemoteOperation,
} from './protocol';
import { unpack } from './unpack';

// Captured at load, before the worker can fake the timers.
const { setTimeout, clearTimeout } = timers;

export interface Connection {
  readonly handle: Handle;
  readonly timeout: number;
  /** The object that the worker holds. */
  readonly self: object;
}

/** One call, in the worker. */
export class RemoteCall {
  private readonly client: InboxClient;
  private readonly replyTo: ReplyTo;
  private readonly target: RemoteOperation;
  private readonly args: readonly unknown[];
  private readonly frames: readonly string[];
  /** The test's thread has made the call, and the timeout no longer applies. */
  private isTaken = false;
  private isPromised = false;
  /** Returns or throws what the call came to, once that is known. */
  private result: (() => unknown) | undefined;
  private onResult: (() => void) | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly operation: Operation,
    given: readonly unknown[],
    boundary: Boundary,
    access: RemoteOperation['access'] = operation.access,
  ) {
    const site: Site = {};
    Error.captureStackTrace(site, boundary);
    this.frames = framesOf(site);
    this.client = InboxClient.to(connection.handle.address);
    this.replyTo = this.client.newCall();
    this.target = { access, key: wireKey(operation.key) };
    this.args = given.slice(0, operation.arity);
  }

  run(): unknown {
    const isAsync = this.operation.resultFor(this.args.length).async;
    if (!isAsync) return this.runBlocking();
    this.send();
    return this.promise();
  }

  /** Still gives a promise if that is what the mock returned. */
  runBlocking(): unknown {
    this.send();
    this.client.block(() => this.isTaken || this.result !== undefined, this.connection.timeout);
    this.expire();
    return this.isPromised ? this.promise() : this.result!();
  }

  private send(): void {
    const { handle, self } = this.connection;
    try {
      this.post({ args: pack(this.args, self), replyTo: this.replyTo });
    } catch (error) {
      const cause = asUncloneable(error);
      const [position, ...path] = cause.path as number[];
      const name =
        position === undefined
          ? 'an argument'
          : this.operation.parameterName(position, this.args.length);
      return this.fail(uncloneableArgument(this.describe(), cause.explain(name, path)));
    }
    this.client.listen(this.replyTo, (outcome) => this.receive(outcome));
    // Checked after posting, because a share that is still open now is sure to see the request.
    if (Atomics.load(handle.ended, 0) === 0) return;
    this.client.flush();
    if (!this.isTaken) this.receive({ status: 'late' });
  }

  private promise(): Promise<unknown> {
    const delay = Math.min(this.connection.timeout, LONGEST_TIMER);
    return new Promise<void>((resolve) => {
      if (this.result) return resolve();
      const timer = setTimeout(() => this.expire(), delay);
      this.onResult = () => {
        clearTimeout(timer);
        resolve();
      };
    }).then(() => this.result!());
  }

  private expire(): void {
    // The reply may have come while this thread was busy.
    this.client.flush();
    if (this.isTaken || this.result) return;
    this.fail(unanswered(this.describe(), this.connection.timeout));
  }

  private receive(outcome: RemoteOutcome): void {
    const { handle, self } = this.connection;
    this.isTaken = true;
    if (outcome.status === 'promised') this.isPromised = true;
    else if ('value' in outcome) {
      const value = unpack(outcome.value, self);
      if (outcome.status === 'threw') this.finishWithError(value);
      else this.finish(() => value);
    } else {
      const explain = outcome.status === 'late' ? lateCall : abandonedCall;
      const message = explain(this.describe(), handle.label);
      this.finishWithError(errorAt('late-call', message, this.frames));
    }
  }

  private fail(failure: WorkerFailure): void {
    this.post({ failure });
    this.finishWithError(errorAt(failure.kind, failure.message, this.frames));
  }

  private finishWithError(error: unknown): void {
    this.finish(() => {
      throw error;
    });
  }

  private finish(result: () => unknown): void {
    this.result = result;
    this.client.forget(this.replyTo);
    this.onResult?.();
  }

  private post(body: ThreadRequest['body']): void {
    const { label } = this.connection.handle;
    this.client.post({ ...this.target, label, frames: this.frames, body });
  }

  private describe(): string {
    return describeCall(this.connection.handle.label, this.target, this.args);
  }
}
