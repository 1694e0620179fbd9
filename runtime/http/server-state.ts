import {
  dispatch,
  explainUnmatched,
  failTooLarge,
  framesOf,
  MockError,
  MockState,
  readLog,
  setFrames,
  startCall,
  reportablesOf,
  usageError,
} from '../core';
import type { MockCall } from '../engine/call';
import type { Entry } from '../engine/entry';
import type { Operation } from '../engine/operation';
import type { Boundary, Site } from '../failures/location';
import { EMPTY, explanatoryReply, type Reply } from './reply/reply';
import { REQUEST, UNNAMED } from './request-operation';
import { describeRequest } from './request/describe-request';
import type { ReceivedRequest } from './request/received';
import type { MockRequest, MockServerOptions } from './types';

type ReplyOrPromise = Reply | Promise<Reply>;
/** What the engine holds as a response of a server. */
export type ReplySource = Reply | ((request: ReceivedRequest) => ReplyOrPromise);

/** Failures that the test's set-up causes, which get a 500. All others get a 404. */
const SERVER_FAULTS = ['matcher-error', 'out-of-answers', 'no-fallback'];

/** A server as the engine sees it: a mock with one operation, whose failures become replies. */
export class ServerState extends MockState {
  readonly maxBodyBytes: number;
  /** It takes no new expectations and sends no replies, though it may still receive requests. */
  isClosed = false;

  constructor(
    { name, lenient, ordered, record, maxBodyBytes }: MockServerOptions,
    /** Where the server was started. */
    private readonly site: Site | undefined,
  ) {
    super(UNNAMED, { name, lenient, ordered, record });
    this.maxBodyBytes = maxBodyBytes ?? 32 * 1024 * 1024;
  }

  /** Runs a request through the engine. */
  take(request: ReceivedRequest): ReplyOrPromise {
    try {
      const response = dispatch(this, REQUEST, [request], undefined, dispatch) as
        ReplyOrPromise | ReplySource | undefined;
      return typeof response === 'function' ? response(request) : (response ?? EMPTY);
    } catch (error) {
      if (!(error instanceof MockError)) throw error;
      this.locate(
        error,
        ...reportablesOf(error).map((reportable) => (reportable as { site?: Site }).site),
      );
      return explanatoryReply(SERVER_FAULTS.includes(error.kind) ? 500 : 404, error.message);
    }
  }

  /** The logged requests, or only those that `entry` took. */
  requests(boundary: Boundary, entry?: Entry): MockRequest[] {
    if (!this.records) {
      throw usageError(
        `requests() needs the log of requests, but ${this.name} has record: false. Remove that option.`,
        boundary,
      );
    }
    return readLog(this, [REQUEST], boundary)
      .filter(({ outcome }) => entry === undefined || outcome === entry)
      .map(({ args }) => (args[0] as ReceivedRequest).toRequest());
  }

  refuseTooLarge(request: ReceivedRequest): Reply {
    const limit = this.maxBodyBytes;
    if (this.options.lenient === true) {
      return explanatoryReply(
        413,
        `${describeRequest(request)} has a body of more than ${limit} bytes.`,
      );
    }
    const error = failTooLarge(startCall(this, REQUEST, [request], undefined, startCall), limit);
    this.locate(error);
    return explanatoryReply(413, error.message);
  }

  /** Gives `error` the stack of the first site that has one, since a request's shows only Node. */
  locate(error: MockError, ...sites: unknown[]): void {
    const stacks = [...sites, this.site].map((site) => framesOf(site as Site | undefined));
    setFrames(error, stacks.find((stack) => stack.length > 0) ?? []);
  }

  override lenientResult(call: MockCall): { value: Reply } {
    return { value: explanatoryReply(404, explainUnmatched(call)) };
  }

  // A server has no members, nothing real behind it, and no state but its ledgers.

  override operationsOf(): readonly Operation[] {
    return [];
  }

  override implementationOf(): undefined {
    return undefined;
  }

  override refresh(): void {}

  override reset(): void {}
}
