/// <reference lib="esnext.disposable" preserve="true" />
import type { Arg, Matcher } from '../matching/types';

/** Options of `MockServer.start`. */
export interface MockServerOptions {
  /** The port to listen on. The default is a free one. */
  port?: number;
  /** What failures call this server. */
  name?: string;
  /** A request that nothing matches still gets a 404, but does not fail the test. */
  lenient?: boolean;
  /** All expectations must be met in the order they were set. */
  ordered?: boolean;
  /** `false` keeps no log of requests. */
  record?: boolean;
  /** A body that is larger after decompression gets a 413. The default is 32 MiB. */
  maxBodyBytes?: number;
}

/** A request, as the server received it. */
export interface MockRequest {
  readonly method: string;
  /** The path and the query as they were sent, such as `/users/J%C3%B6rg?dry=1`. */
  readonly url: string;
  /** Percent-decoded, except that an encoded slash stays `%2F`. */
  readonly path: string;
  /** Decoded. A repeated parameter is an array. */
  readonly query: Readonly<Record<string, string | string[]>>;
  /** Names are in lower case. A repeated header is joined with commas. */
  readonly headers: Readonly<Record<string, string>>;
  /** The body as text, decompressed and decoded by its charset. */
  readonly body: string;
  /** The body as bytes, decompressed. */
  readonly bytes: Uint8Array;
  /** The parsed body, or `undefined` if it is no JSON. */
  readonly json: unknown;
}

type Text = Arg<string> | RegExp;
type Value = Text | number | boolean;
type Values<ListMatcher> = Readonly<
  Record<string, Value | readonly Value[] | ListMatcher | undefined>
>;

/** Inference reads only the last overload, so a predicate on a header is typed for one string. */
interface StatedListMatcher {
  '~matches'(values: string[]): void;
  '~matches'(values: never): void;
}

/**
 * Which requests to take. A field that is left out matches anything.
 * @example const signUp: RequestPattern = { method: 'POST', path: '/users', json: { name: 'Jane' } };
 */
export interface RequestPattern {
  method?: Text;
  /** Without the query. */
  path?: Text;
  /** Each name must be there, or with `undefined` must not. Other names are free. */
  query?: Values<Matcher<string[]>>;
  /** Like `query`, with names in any case. */
  headers?: Values<StatedListMatcher>;
  body?: Text | Uint8Array;
  /** Compared by structure, as an argument is. */
  json?: unknown;
}

/**
 * What the server sends. It has `json` or `body`, not both.
 * @example const created: MockReply = { status: 201, json: { id: 7 } };
 */
export type MockReply = {
  /** The default is 200. */
  status?: number;
  /** An array is sent as a repeated header. */
  headers?: Readonly<Record<string, string | number | readonly string[] | undefined>>;
  /** Real milliseconds to wait before replying. With `Infinity` the reply never comes. */
  delay?: number;
} & ({ json?: unknown; body?: undefined } | { body?: string | Uint8Array; json?: undefined });

interface RequestBuilder extends Disposable {
  /** How many requests it has taken. */
  readonly callCount: number;

  /**
   * Sends `reply`. Chained responses are used in turn, and the last repeats.
   * @example server.expect_request({ path: '/users' }).returns({ status: 503 }).returns({ json: [] });
   */
  returns(reply: MockReply): this;
  /**
   * Drops the connection without a reply. The client makes its own error, and never sees `reason`.
   * @example server.expect_request({ path: '/users' }).throws().returns({ json: [] });
   */
  throws(reason?: unknown): this;
  /**
   * Computes the reply. If `answer` throws or rejects, the reply is a 500 and the test fails.
   * @example server.allow_request({ path: '/echo' }).answers(({ body }) => ({ body }));
   */
  answers(answer: (request: MockRequest) => MockReply | PromiseLike<MockReply>): this;
  /** Takes one reply a request from an array, another iterable or a channel. */
  answersFrom(source: Iterable<MockReply | PromiseLike<MockReply>>): this;

  /** Takes no more than `count` requests. */
  atMost(count: number): this;
  /**
   * Matches only requests for which `condition` holds, besides the pattern.
   * @example server.expect_request().where(({ bytes }) => bytes.length > 1024);
   */
  where(condition: (request: MockRequest) => boolean): this;
  /** Gives it a name for failures to show. */
  named(name: string): this;
  /** Among those that match, a higher priority goes first. The default is 0. */
  priority(priority: number): this;
  /** Withdraws it without verifying it. */
  remove(): void;
}

/** A stub, made by `allow_request`: it takes any number of requests and never fails. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface keeps this name in hovers
export interface RequestAllowance extends RequestBuilder {}

/** An assertion, made by `expect_request`: it wants one request a response unless told otherwise. */
export interface RequestExpectation extends RequestBuilder {
  /** Wants exactly one request. */
  once(): this;
  /** Wants exactly `count` requests, or from `count` to `max`. */
  times(count: number, max?: number): this;
  /** Wants `count` requests or more. */
  atLeast(count: number): this;
  /** Fails any matching request, whatever else is expected or allowed. */
  never(): this;
  /** Takes any number of requests, none included. */
  anyTimes(): this;
}
