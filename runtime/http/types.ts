/// <reference lib="esnext.disposable" preserve="true" />

/** Options of `MockServer.start`. */
export interface MockServerOptions {
  /** The port to listen on. The default is a free one. */
  port?: number;
  /** The name or address to listen on. The default is 127.0.0.1. */
  host?: string;
  /** Serves HTTPS with this private key and certificate, each the content of a PEM file. */
  tls?: { key: string | Uint8Array; cert: string | Uint8Array };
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

/** A file in a multipart form. */
export interface MockFile {
  readonly name: string;
  /** Its content type. */
  readonly type: string;
  readonly bytes: Uint8Array;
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
  /** Decoded. A repeated cookie is an array. */
  readonly cookies: Readonly<Record<string, string | string[]>>;
  /** The body as text, decompressed and decoded by its charset. */
  readonly body: string;
  /** The body as bytes, decompressed. */
  readonly bytes: Uint8Array;
  /** The parsed body, or `undefined` if it is no JSON. */
  readonly json: unknown;
  /** The fields of a URL-encoded or multipart body, if it is one. A repeated field is an array. */
  readonly form: Readonly<Record<string, string | MockFile | (string | MockFile)[]>>;
}

type Chunk = string | Uint8Array;

/** Older DOM types do not know that a `ReadableStream` is async iterable. */
interface WebStream {
  getReader(): { read(): Promise<{ value?: Chunk }> };
}

/**
 * What the server sends. It has at most one of `json`, `body` and `stream`.
 * @example const created: MockReply = { status: 201, json: { id: 7 } };
 */
export type MockReply = {
  /** The default is 200. */
  status?: number;
  /** An array is sent as a repeated header. */
  headers?: Readonly<Record<string, string | number | readonly string[] | undefined>>;
  /** Real milliseconds to wait before replying. With `Infinity` the reply never comes. */
  delay?: number;
} & (
  | { json?: unknown; body?: undefined; stream?: undefined }
  | { body?: Chunk; json?: undefined; stream?: undefined }
  | {
      /** Chunks, sent as they come. With a channel the reply stays open. */
      stream?: (Iterable<Chunk> | AsyncIterable<Chunk> | WebStream) & object;
      json?: undefined;
      body?: undefined;
    }
);

interface RequestBuilder extends Disposable {
  /** How many requests it has taken. */
  readonly callCount: number;
  /**
   * The requests of the running test that it has taken, oldest first.
   * @example expect(upload.requests()).toMatchObject([{ form: { title: 'Holiday' } }]);
   */
  requests(): MockRequest[];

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
