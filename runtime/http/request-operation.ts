import { ArgumentMatcher, Operation } from '../core';
import type { Entry } from '../engine/entry';
import type { SideBySide } from '../failures/finding';
import { describePattern, sideBySide } from './pattern/describe-pattern';
import { matchRequest } from './pattern/match-request';
import type { PatternFields } from './pattern/read-pattern';
import { describeRequest, describeWholeRequest } from './request/describe-request';
import type { ReceivedRequest } from './request/received';

/** The one argument of an expectation on a server. */
export class PatternMatcher extends ArgumentMatcher {
  /** The expectation or allowance that it belongs to. */
  entry: Entry | undefined;

  constructor(readonly fields: PatternFields) {
    super({
      test: (request, comparison) =>
        matchRequest(fields, request as ReceivedRequest, this.entry!.forbids, comparison) ?? true,
      describe: () => describePattern(fields),
    });
  }
}

/** The one thing that can be done to a server. Failures write it as `POST /users?dry=1`. */
class RequestOperation extends Operation {
  override readonly isRemote = true;
  override stem = 'request';

  override parameterName(): string {
    return '';
  }

  override describe(
    [subject]: readonly [PatternMatcher | ReceivedRequest],
    server?: string,
  ): string {
    const text =
      subject instanceof PatternMatcher
        ? describePattern(subject.fields)
        : describeRequest(subject);
    return server === undefined || server === UNNAMED ? text : `${server}: ${text}`;
  }

  override describeInDepth([request]: readonly [ReceivedRequest]): string {
    return describeWholeRequest(request);
  }

  override sideBySide(
    [pattern]: readonly [PatternMatcher],
    [request]: readonly [ReceivedRequest],
  ): SideBySide {
    return sideBySide(pattern.fields, request);
  }
}

/** The name of a server that was given none. Failures leave it out. */
export const UNNAMED = 'MockServer';

export const REQUEST: Operation = new RequestOperation(0, 'method', 'request', {
  params: ['request'],
  returns: 'void',
});
