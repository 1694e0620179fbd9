/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import {
  captureSite,
  copyValue,
  describeValue,
  ENTRY,
  defineHidden,
  register,
  STATE,
  usageError,
  verifyOnDisposal,
} from '../core';
import type { Role } from '../engine/entry';
import type { Boundary } from '../failures/location';
import { authorityOf, DEFAULT_HOST, type ServerAddress } from './connection/address';
import { Listener } from './connection/listener';
import { readPattern } from './pattern/read-pattern';
import type { RequestPattern } from './pattern/types';
import { RequestEntryBuilder } from './request-builder';
import { PatternMatcher, REQUEST } from './request-operation';
import { checkServerOptions, explainStartError } from './server-options';
import { ServerState } from './server-state';
import type { MockRequest, MockServerOptions, RequestAllowance, RequestExpectation } from './types';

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
  readonly #origin: string;

  private constructor(
    state: ServerState,
    listener: Listener,
    address: ServerAddress,
    scheme: string,
  ) {
    if (state === undefined) {
      throw usageError('A server is made by await MockServer.start().', new.target as never);
    }
    this.#state = state;
    this.#listener = listener;
    const authority = authorityOf(address);
    this.#origin = `${scheme}://${authority}`;
    this.address = address;
    defineHidden(address, 'toString', () => authority);
    defineHidden(this, STATE, state);
    state.self = this;
  }

  /**
   * Starts a server, by default on 127.0.0.1. It is closed when the test or suite that started it ends.
   * @example const server = await MockServer.start({ lenient: true });
   */
  static async start(options: MockServerOptions = {}): Promise<MockServer> {
    checkServerOptions(options, MockServer.start);
    const { port = 0, host = DEFAULT_HOST, tls } = options;
    const state = new ServerState(options, captureSite(MockServer.start));
    try {
      const listener = new Listener(state, tls);
      const address = await listener.listen(host, port);
      return new MockServer(state, listener, address, tls ? 'https' : 'http');
    } catch (thrown) {
      const cause = thrown as NodeJS.ErrnoException;
      const error = usageError(explainStartError(cause, host, port), MockServer.start);
      state.locate(error);
      defineHidden(error, 'cause', cause);
      throw Object.assign(error, { code: cause.code });
    }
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
    return `${this.#origin}${slash}${path}`;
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
    return this.#state.requests(this.requests);
  }

  /**
   * Hears what this process has sent already, then stops listening and drops every connection.
   * Its expectations are still verified.
   */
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

  #set(role: Role, given: unknown, count: number, method: Boundary): RequestEntryBuilder {
    const refuse = (problem: string): never => {
      throw usageError(problem, method);
    };
    const fields = readPattern(given, refuse);
    // Only `json` holds values of the user's by reference.
    const json = this.#state.copies ? copyValue(fields.json) : fields.json;
    const pattern = new PatternMatcher({ ...fields, json });
    if (count > 1) refuse(`${method.name}() takes one pattern. Give the reply to returns().`);
    if (this.#state.isClosed) {
      refuse(
        `${this.#state.name} is closed, so no request can come. A server closes with the test ` +
          'that started it; start one for several tests in beforeAll.',
      );
    }
    pattern.entry = register(this.#state, REQUEST, role, [pattern], method)[ENTRY];
    return new RequestEntryBuilder(pattern.entry);
  }
}
