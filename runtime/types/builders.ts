/// <reference lib="esnext.disposable" preserve="true" />
import type { Hint, NotAPromise, UseResolves } from './hints';

/** What a member that returns `R` can resolve to: nothing, unless it may return a promise. */
type Resolved<R> = unknown extends R
  ? R
  : R extends Promise<infer V>
    ? Promise<V> extends R
      ? V
      : ResolvedByThen<R>
    : ResolvedByThen<R>;
type Rejection<R> = unknown extends R ? unknown : Thenables<R> extends never ? never : unknown;

// Only what is no plain `Promise` is compared with `PromiseLike`, member by member, which is dear.
type ResolvedByThen<R> = R extends PromiseLike<infer V> ? V : never;
type Thenables<R> = R extends Promise<unknown> ? R : Extract<R, PromiseLike<unknown>>;

/** Nothing for `never`, the default, to which every expectation must be assignable. */
type IfSync<R> = unknown extends R
  ? never
  : [R] extends [never]
    ? never
    : Thenables<R> extends never
      ? NotAPromise
      : never;
type IfAsync<R> = R extends Promise<unknown> ? Hint<UseResolves> : never;

/** `A` are the arguments, `R` the result. */
interface Responses<A extends readonly unknown[], R> {
  /** Responds with `value`. Chained responses are used in turn, and the last repeats. */
  returns(value: R | IfAsync<R>): this;
  /** Responds with a promise of `value`. */
  resolves(value: Resolved<R> | IfSync<R>): this;
  /** Responds with a rejected promise, made when the call comes. */
  rejects(error: Rejection<R> | IfSync<R>): this;
  /** Throws `error` from the call. */
  throws(error: unknown): this;
  /**
   * Computes the response from the arguments.
   * @example greeter.expect_greet(arg.any()).answers((name) => `Hello ${name}`);
   */
  answers(answer: (...args: A) => R): this;
  /**
   * Takes one response a call from an array, another iterable or a channel.
   * @example ids.expect_next().answersFrom([1, 2, 3]);
   */
  answersFrom(source: Iterable<R | Resolved<R>> & object): this;
  /** Responds with a fresh empty value of the declared type: `0`, `''`, `[]` and so on. */
  returnsDefault(): this;
  /** Passes the call to the `fallback` object, the default implementation or the real function. */
  callsFallback(): this;
}

/** What expectations and allowances have besides responses. */
interface EntryMethods<A extends readonly unknown[]> extends Disposable {
  /** How many calls it has taken. */
  readonly callCount: number;

  /** Takes no more than `count` calls. */
  atMost(count: number): this;
  /**
   * Matches only calls for which `condition` holds, besides the arguments given.
   * @example range.expect_set(arg.rest()).where((from, to) => from < to);
   */
  where(condition: (...args: A) => boolean): this;
  /** Gives it a name for failures to show. */
  named(name: string): this;
  /** Among those that match, a higher priority goes first. The default is 0. */
  priority(priority: number): this;
  /** Withdraws it without verifying it. */
  remove(): void;
}

interface Counts {
  /** Wants exactly one call. */
  once(): this;
  /** Wants exactly `count` calls, or from `count` to `max`. */
  times(count: number, max?: number): this;
  /** Wants `count` calls or more. */
  atLeast(count: number): this;
  /** Fails any matching call, whatever else is expected or allowed. */
  never(): this;
  /** Takes any number of calls, none included. */
  anyTimes(): this;
}

/** A stub, made by `allow_`: it takes any number of calls and never fails. */
export interface Allowance<A extends readonly unknown[] = unknown[], R = never>
  extends EntryMethods<A>, Responses<A, R> {}

/** An assertion, made by `expect_`: it wants one call a response unless told otherwise. */
export interface Expectation<A extends readonly unknown[] = unknown[], R = never>
  extends EntryMethods<A>, Responses<A, R>, Counts {}

/** An assertion on calls that have been answered, made by `already`. */
export interface PastExpectation<A extends readonly unknown[]> extends EntryMethods<A>, Counts {}

/** What `expect_` gives without the arguments that its member needs. `_Text` shows in errors. */
export interface OnlyNever<_Text> {
  /** Fails every call, whatever its arguments. */
  never(): EntryMethods<unknown[]>;
}
