/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import '../lifetime/dispose';
import { combineFindings } from '../failures/finding';
import { siteOf, type Boundary } from '../failures/location';
import { usageError, type MockError } from '../failures/mock-error';
import { describeValue } from '../matching/describe';
import { isMatcher } from '../matching/matcher';
import type { Expectation } from '../types/builders';
import type { Callback, Entry, Response } from './entry';
import { unmetFinding } from './findings';

export const ENTRY = Symbol.for('traitmock.entry');

/** The entry behind a builder, or nothing for any other value. */
export function entryOfBuilder(value: unknown): Entry | undefined {
  return (value as { [ENTRY]?: Entry } | null | undefined)?.[ENTRY];
}

/** What `expect_` and `allow_` return. It checks its arguments and writes them to the entry. */
export class EntryBuilder implements Expectation<unknown[], unknown> {
  readonly #entry: Entry;

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  get [ENTRY](): Entry {
    return this.#entry;
  }

  get callCount(): number {
    return this.#entry.calls;
  }

  returns(value: unknown): this {
    return this.#respond({ kind: 'return', value: this.#plain(value, this.returns) }, this.returns);
  }

  resolves(value: unknown): this {
    return this.#respond(
      { kind: 'resolve', value: this.#plain(value, this.resolves) },
      this.resolves,
    );
  }

  rejects(error: unknown): this {
    return this.#respond({ kind: 'reject', value: error }, this.rejects);
  }

  throws(error: unknown): this {
    return this.#respond({ kind: 'throw', value: error }, this.throws);
  }

  answers(answer: Callback): this {
    this.#need(typeof answer === 'function', 'a function', answer, this.answers);
    this.#entry.answerSite = siteOf(this.answers);
    return this.#respond({ kind: 'answer', value: answer }, this.answers);
  }

  answersFrom(source: Iterable<unknown>): this {
    const isIterable =
      typeof source === 'object' && typeof source?.[Symbol.iterator] === 'function';
    this.#need(isIterable, 'an array, an iterable or a channel', source, this.answersFrom);
    if (!Array.isArray(source)) {
      return this.#respond({ kind: 'stream', value: source[Symbol.iterator]() }, this.answersFrom);
    }
    const responses = Array.from(source, (value: unknown): Response => ({ kind: 'yield', value }));
    return this.addResponses(responses, this.answersFrom);
  }

  returnsDefault(): this {
    return this.#respond({ kind: 'default', value: undefined }, this.returnsDefault);
  }

  callsFallback(): this {
    return this.#respond({ kind: 'fallback', value: undefined }, this.callsFallback);
  }

  once(): this {
    return this.stateCount(1, 1, this.once);
  }

  times(count: number, max: number = count): this {
    return this.stateCount(
      this.#whole(count, this.times),
      this.#limit(max, this.times),
      this.times,
    );
  }

  atLeast(count: number): this {
    return this.stateCount(this.#whole(count, this.atLeast), undefined, this.atLeast);
  }

  atMost(count: number): this {
    return this.stateCount(undefined, this.#limit(count, this.atMost), this.atMost);
  }

  never(): this {
    return this.stateCount(0, 0, this.never);
  }

  anyTimes(): this {
    return this.stateCount(0, Infinity, this.anyTimes);
  }

  where(condition: Callback): this {
    this.#need(typeof condition === 'function', 'a function', condition, this.where);
    (this.#entry.conditions ??= []).push(condition);
    return this;
  }

  named(name: string): this {
    this.#need(typeof name === 'string', 'a string', name, this.named);
    this.#entry.name = name;
    return this;
  }

  priority(priority: number): this {
    this.#need(Number.isFinite(priority), 'a finite number', priority, this.priority);
    this.#entry.priority = priority;
    return this;
  }

  remove(): void {
    this.#entry.ledger.remove(this.#entry);
  }

  [Symbol.dispose](): void {
    const entry = this.#entry;
    const error = entry.isMet
      ? undefined
      : combineFindings([unmetFinding(entry)], this[Symbol.dispose]);
    this.remove();
    if (error) throw error;
  }

  #respond(response: Response, method: Boundary): this {
    return this.addResponses([response], method);
  }

  protected addResponses(responses: Response[], method: Boundary): this {
    return this.check(this.#entry.addResponses(responses), method);
  }

  protected check(problem: string | undefined, method: Boundary): this {
    if (problem !== undefined) throw this.#misuse(problem, method);
    return this;
  }

  protected stateCount(min: number | undefined, max: number | undefined, method: Boundary): this {
    if (this.#entry.role === 'allowance' && min !== undefined) {
      throw this.#misuse(
        `An allowance never fails, so it takes no ${method.name}(). Use atMost(), or an expect_ builder.`,
        method,
      );
    }
    return this.check(this.#entry.stateCount(min, max, method.name), method);
  }

  #whole(count: number, method: Boundary): number {
    this.#need(Number.isInteger(count) && count >= 0, 'a whole number, 0 or more', count, method);
    return count;
  }

  #limit(count: number, method: Boundary): number {
    return count === Infinity ? count : this.#whole(count, method);
  }

  #plain(value: unknown, method: Boundary): unknown {
    this.#need(!isMatcher(value), 'a value, not a matcher', value, method);
    return value;
  }

  #need(holds: boolean, what: string, given: unknown, method: Boundary): void {
    if (holds) return;
    throw this.#misuse(`${method.name}() needs ${what}, but got ${describeValue(given)}.`, method);
  }

  #misuse(message: string, method: Boundary): MockError {
    // The half-made expectation would otherwise be reported as unmet on top of this error.
    this.#entry.reported = true;
    return usageError(message, method);
  }
}
