/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import { Builder, describeValue, ENTRY, failAnswer, startCall, usageError } from '../core';
import type { Callback } from '../engine/entry';
import type { Boundary } from '../failures/location';
import type { Received } from './received';
import { DROP, explanation, readReply, type Reply } from './reply';
import { REQUEST } from './request-operation';
import type { ServerState } from './server-state';

/** What `expect_request` and `allow_request` return. Whatever it is given becomes a `Reply`. */
export class RequestBuilder extends Builder {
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
      this.#compute(request as Received, () => answer((request as Received).toRequest())),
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
        return { value: (request: Received) => this.#fail(request, error) };
      }
    };
    return super.answersFrom({ [Symbol.iterator]: () => ({ next }) });
  }

  override where(condition: Callback): this {
    if (typeof condition !== 'function') return super.where(condition);
    return super.where((request) => condition((request as Received).toRequest()));
  }

  #read(reply: unknown, method: Boundary): Reply {
    return readReply(reply, (problem) => {
      // The half-made expectation would otherwise be reported as unmet on top of this error.
      this[ENTRY].reported = true;
      throw usageError(problem, method);
    });
  }

  /** A source is not told which request it answers, and a failure has to name it. */
  #later(produce: () => unknown): (request: Received) => Reply | Promise<Reply> {
    return (request) => this.#compute(request, produce);
  }

  /** Never throws or rejects. */
  #compute(request: Received, produce: () => unknown): Reply | Promise<Reply> {
    const fail = (error: unknown): Reply => this.#fail(request, error);
    const read = (reply: unknown): Reply => readReply(reply, refuseAnswer);
    try {
      const reply = produce();
      return isThenable(reply) ? Promise.resolve(reply).then(read).catch(fail) : read(reply);
    } catch (error) {
      return fail(error);
    }
  }

  #fail(request: Received, thrown: unknown): Reply {
    const entry = this[ENTRY];
    const state = entry.ledger.mock as ServerState;
    const call = startCall(state, REQUEST, [request], undefined, startCall);
    const isBadReply = thrown instanceof BadReply;
    const problem = isBadReply ? thrown.message : `The answer threw ${describeThrown(thrown)}`;
    const error = failAnswer(call, entry, problem, isBadReply ? undefined : thrown);
    state.locate(error, isBadReply ? undefined : thrown, entry.site);
    return explanation(500, error.message);
  }
}

class BadReply extends Error {}

function refuseAnswer(problem: string): never {
  throw new BadReply(problem);
}

/** An error's message is kept whole, as it may be an assertion's diff. */
function describeThrown(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  return typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : describeValue(thrown);
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}
