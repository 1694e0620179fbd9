import {
  dispatch,
  explainUnmatched,
  failTooLarge,
  framesOf,
  MockError,
  MockState,
  startCall,
  subjectsOf,
} from '../core';
import type { Call } from '../engine/call';
import type { Operation } from '../engine/operation';
import type { Site } from '../failures/location';
import type { Received } from './received';
import { EMPTY, explanation, type Reply } from './reply';
import { describeRequest, REQUEST, UNNAMED } from './request-operation';
import type { MockServerOptions } from './types';

type Answer = Reply | Promise<Reply>;

/** Failures of the test's own making. All others mean that nothing wanted the request. */
const SERVER_FAULTS = ['matcher-error', 'out-of-answers', 'no-fallback'];

/** A server as the engine sees it: a mock with one operation, whose failures become replies. */
export class ServerState extends MockState {
  readonly maxBodyBytes: number;

  constructor(
    { name, lenient, ordered, record, maxBodyBytes }: MockServerOptions,
    /** Where the server was started. */
    private readonly site: Site | undefined,
  ) {
    super(UNNAMED, { name, lenient, ordered, record });
    this.maxBodyBytes = maxBodyBytes ?? 32 * 1024 * 1024;
  }

  /** Runs a request through the engine. */
  take(request: Received): Answer {
    try {
      const response = dispatch(this, REQUEST, [request], undefined, dispatch) as
        Answer | ((request: Received) => Answer) | undefined;
      return typeof response === 'function' ? response(request) : (response ?? EMPTY);
    } catch (error) {
      if (!(error instanceof MockError)) throw error;
      this.locate(error, ...subjectsOf(error).map((subject) => (subject as { site?: Site }).site));
      return explanation(SERVER_FAULTS.includes(error.kind) ? 500 : 404, error.message);
    }
  }

  refuseTooLarge(request: Received): Reply {
    const limit = this.maxBodyBytes;
    if (this.options.lenient === true) {
      return explanation(
        413,
        `${describeRequest(request)} has a body of more than ${limit} bytes.`,
      );
    }
    const error = failTooLarge(startCall(this, REQUEST, [request], undefined, startCall), limit);
    this.locate(error);
    return explanation(413, error.message);
  }

  /** A request's own stack shows only Node, so `error` gets that of the first site that has one. */
  locate(error: MockError, ...sites: unknown[]): void {
    const stacks = [...sites, this.site].map((site) => framesOf(site as Site | undefined));
    const frames = stacks.find((stack) => stack.length > 0) ?? [];
    error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
  }

  override lenientResult(call: Call): { value: Reply } {
    return { value: explanation(404, explainUnmatched(call)) };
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
