/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import {
  EntryBuilder,
  describeValue,
  ENTRY,
  failAnswer,
  isThenable,
  startCall,
  usageError,
} from '../core';
import type { Callback } from '../engine/entry';
import type { Boundary } from '../failures/location';
import { BadReply, refuseAnswer } from './check-fields';
import { DROP, explanatoryReply, readReply, Reply } from './reply/reply';
import { claimStream } from './reply/stream';
import { REQUEST } from './request-operation';
import type { ReceivedRequest } from './request/received';
import type { ReplySource, ServerState } from './server-state';
import type { MockRequest } from './types';

/** What `expect_request` and `allow_request` return. Whatever it is given becomes a `Reply`. */
export class RequestEntryBuilder extends EntryBuilder {
  override returns(reply: unknown): this {
    return super.returns(this.#read(reply, this.returns));
  }

  override throws(): this {
    return super.returns(DROP);
  }

  // These two are not in the types, but must not put anything else on the wire.
  override resolves(reply: unknown): this {
    return super.returns(this.#read(reply, this.resolves));
  }

  override rejects(): this {
    return this.throws();
  }

  override answers(answer: Callback): this {
    if (typeof answer !== 'function') return super.answers(answer);
    return super.answers((request) =>
      this.#compute(request as ReceivedRequest, () =>
        answer((request as ReceivedRequest).toRequest()),
      ),
    );
  }

  override answersFrom(source: Iterable<unknown>): this {
    if (Array.isArray(source)) {
      const read = (each: unknown): unknown =>
        isThenable(each) ? this.#later(() => each) : this.#read(each, this.answersFrom);
      return super.answersFrom(source.map(read));
    }
    if (typeof source !== 'object' || typeof source?.[Symbol.iterator] !== 'function') {
      return super.answersFrom(source);
    }
    const iterator = source[Symbol.iterator]();
    const next = (): IteratorResult<unknown> => {
      try {
        const result = iterator.next();
        return result.done ? result : { value: this.#later(() => result.value) };
      } catch (error) {
        return { value: (request: ReceivedRequest) => this.#fail(request, error) };
      }
    };
    return super.answersFrom({ [Symbol.iterator]: () => ({ next }) });
  }

  override where(condition: Callback): this {
    if (typeof condition !== 'function') return super.where(condition);
    return super.where((given) => {
      const request = given as ReceivedRequest;
      // With the body unread the condition is unknown, so choose the result that fails the test.
      return request.body.isUnread ? this[ENTRY].forbids : condition(request.toRequest());
    });
  }

  requests(): MockRequest[] {
    return this.#state.requests(this.requests, this[ENTRY]);
  }

  get #state(): ServerState {
    return this[ENTRY].ledger.mock as ServerState;
  }

  #read(given: unknown, method: Boundary): ReplySource {
    const reply = readReply(given, (problem) => {
      // The half-made expectation would otherwise be reported as unmet on top of this error.
      this[ENTRY].reported = true;
      throw usageError(problem, method);
    });
    return reply.stream ? this.#later(() => reply) : reply;
  }

  /** Defers `produce` until the request is known, because a failure has to name the request. */
  #later(produce: () => unknown): ReplySource {
    return (request) => this.#compute(request, produce);
  }

  /** Never throws or rejects. */
  #compute(request: ReceivedRequest, produce: () => unknown): Reply | Promise<Reply> {
    if (request.readProblem) return DROP;
    const fail = (error: unknown): Reply => this.#fail(request, error);
    const read = (given: unknown): Reply => {
      const reply = given instanceof Reply ? given : readReply(given, refuseAnswer);
      if (reply.stream === undefined) return reply;
      if (request.method !== 'HEAD') claimStream(reply.stream);
      return reply.ownedBy({
        scope: this[ENTRY].ledger.scope,
        fail: (error) => this.#fail(request, error, 'stream'),
      });
    };
    try {
      const reply = produce();
      return isThenable(reply) ? Promise.resolve(reply).then(read).catch(fail) : read(reply);
    } catch (error) {
      return fail(error);
    }
  }

  #fail(request: ReceivedRequest, thrown: unknown, thrower = 'answer'): Reply {
    const entry = this[ENTRY];
    const state = this.#state;
    const call = startCall(state, REQUEST, [request], undefined, startCall);
    const isBadReply = thrown instanceof BadReply;
    const problem = isBadReply ? thrown.message : `The ${thrower} threw ${describeThrown(thrown)}`;
    const error = failAnswer(call, entry, problem, isBadReply ? undefined : thrown);
    state.locate(error, isBadReply ? undefined : thrown, entry.site);
    return explanatoryReply(500, error.message);
  }
}

/** An error's message is kept whole, as it may be an assertion's diff. */
function describeThrown(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  return typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : describeValue(thrown);
}
