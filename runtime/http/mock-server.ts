/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import {
  captureSite,
  checkOptions,
  describeValue,
  ENTRY,
  hide,
  readLog,
  register,
  STATE,
  usageError,
  verifyOnDisposal,
} from '../core';
import type { Role } from '../engine/entry';
import type { Boundary } from '../failures/location';
import { needs } from './check-fields';
import { HOST, Listener } from './listener';
import { readPattern } from './read-pattern';
import type { Received } from './received';
import { RequestBuilder } from './request-builder';
import { Pattern, REQUEST } from './request-operation';
import { ServerState } from './server-state';
import type {
  MockRequest,
  MockServerOptions,
  RequestAllowance,
  RequestExpectation,
  RequestPattern,
} from './types';

/**
 * A real HTTP server that is set up and verified like any other mock.
 * @example
 * const server = await MockServer.start();
 * server.expect_request({ method: 'GET', path: '/users/7' }).returns({ json: { name: 'Jane' } });
 * await fetch(server.url('/users/7'));
 */
export class MockServer implements Disposable, AsyncDisposable {
  /** Where it listens, in the form that `http.request` and `net.connect` take. */
  readonly address: { readonly host: string; readonly port: number };
  readonly #state: ServerState;
  readonly #listener: Listener;

  private constructor(state: ServerState, listener: Listener) {
    if (state === undefined) {
      throw usageError('A server is made by await MockServer.start().', new.target as never);
    }
    this.#state = state;
    this.#listener = listener;
    this.address = { host: HOST, port: listener.port };
    hide(this.address, 'toString', () => `${HOST}:${listener.port}`);
    hide(this, STATE, state);
    state.self = this;
  }

  /**
   * Starts a server on 127.0.0.1. It is closed when the test or suite that started it ends.
   * @example const server = await MockServer.start({ lenient: true });
   */
  static async start(options: MockServerOptions = {}): Promise<MockServer> {
    checkServerOptions(options, MockServer.start);
    const { port = 0 } = options;
    const state = new ServerState(options, captureSite(MockServer.start));
    const listener = new Listener(state);
    try {
      await listener.listen(port);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const problem =
        code === 'EADDRINUSE'
          ? `Port ${port} is in use. Close what listens there, or leave out port to get a free one.`
          : `The server cannot listen on port ${port}: ${message}`;
      const error = usageError(problem, MockServer.start);
      state.locate(error);
      hide(error, 'cause', cause);
      throw Object.assign(error, { code });
    }
    return new MockServer(state, listener);
  }

  /**
   * The URL of `path` on this server. Without a path it is the origin, with no slash at the end.
   * @example const client = new UsersClient(server.url('/v1'));
   */
  url(path = ''): string {
    if (typeof path !== 'string' || /^https?:\/\//.test(path)) {
      throw usageError(
        `url() needs a path such as "/users", but got ${describeValue(path)}.`,
        this.url,
      );
    }
    const slash = path === '' || path.startsWith('/') ? '' : '/';
    return `http://${HOST}:${this.#listener.port}${slash}${path}`;
  }

  /**
   * Wants one matching request, unless told otherwise. With no response, it gets an empty 200.
   * @example server.expect_request({ method: 'POST', path: '/users' }).returns({ status: 201 });
   */
  expect_request(pattern: RequestPattern = {}): RequestExpectation {
    return this.#set('expectation', pattern, arguments.length, this.expect_request) as never;
  }

  /**
   * Takes any number of matching requests, and never fails.
   * @example server.allow_request({ path: '/health' }).returns({ body: 'ok' });
   */
  allow_request(pattern: RequestPattern = {}): RequestAllowance {
    return this.#set('allowance', pattern, arguments.length, this.allow_request) as never;
  }

  /**
   * The requests of the running test, matched or not, oldest first.
   * @example expect(server.requests()).toMatchObject([{ method: 'GET', path: '/users' }]);
   */
  requests(): MockRequest[] {
    const { name, records } = this.#state;
    if (!records) {
      throw usageError(
        `requests() needs the log of requests, but ${name} has record: false. Remove that option.`,
        this.requests,
      );
    }
    return readLog(this.#state, [REQUEST], this.requests).map(({ args }) =>
      (args[0] as Received).toRequest(),
    );
  }

  /** Stops listening and drops every connection at once. Its expectations are still verified. */
  close(): Promise<void> {
    return this.#listener.close();
  }

  /** Closes the server and verifies it. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.close();
    verifyOnDisposal(this);
  }

  /** The same, without waiting for the connections to go. */
  [Symbol.dispose](): void {
    this.#listener.release();
    verifyOnDisposal(this);
  }

  #set(role: Role, pattern: unknown, count: number, method: Boundary): RequestBuilder {
    const refuse = (problem: string): never => {
      throw usageError(problem, method);
    };
    const fields = readPattern(pattern, refuse);
    if (count > 1) refuse(`${method.name}() takes one pattern. Give the reply to returns().`);
    if (this.#listener.isClosed) {
      refuse(
        `${this.#state.name} is closed, so no request can come. A server closes with the test ` +
          'that started it; start one for several tests in beforeAll.',
      );
    }
    const builder = register(this.#state, REQUEST, role, [new Pattern(fields)], method);
    return new RequestBuilder(builder[ENTRY]);
  }
}

function checkServerOptions(options: MockServerOptions, boundary: Boundary): void {
  const kinds = {
    port: 'number',
    name: 'string',
    lenient: 'boolean',
    ordered: 'boolean',
    record: 'boolean',
    maxBodyBytes: 'number',
  } as const;
  checkOptions(options, kinds, 'MockServer.start()', boundary);
  const { port = 0, maxBodyBytes = 0 } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw usageError(needs('The port', 'a whole number from 0 to 65535', port), boundary);
  }
  if (maxBodyBytes !== Infinity && !(Number.isInteger(maxBodyBytes) && maxBodyBytes >= 0)) {
    throw usageError(needs('maxBodyBytes', 'a whole number, 0 or more', maxBodyBytes), boundary);
  }
}
