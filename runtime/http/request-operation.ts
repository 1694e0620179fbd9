import { ArgumentMatcher, clip, describeValue, Operation } from '../core';
import type { Comparison } from '../failures/finding';
import { matchRequest } from './match-request';
import type { ExpectedValues, Fields } from './read-pattern';
import type { Received } from './received';

const MAX_URL = 200;

/** The one argument of an expectation on a server. */
export class Pattern extends ArgumentMatcher {
  constructor(readonly fields: Fields) {
    super({
      test: (request, comparison) => matchRequest(fields, request as Received, comparison) ?? true,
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

  override describe([subject]: readonly [Pattern | Received], server?: string): string {
    const text =
      subject instanceof Pattern ? describePattern(subject.fields) : describeRequest(subject);
    return server === undefined || server === UNNAMED ? text : `${server}: ${text}`;
  }

  /** Only the parts that the pattern speaks of. */
  override sideBySide([pattern]: readonly [Pattern], [received]: readonly [Received]): Comparison {
    const request: Record<string, unknown> = { ...received.toRequest() };
    if (ArrayBuffer.isView(pattern.fields.body)) request.body = request.bytes;
    const expected: Record<string, unknown> = {};
    const actual: Record<string, unknown> = {};
    for (const [field, wanted] of Object.entries(pattern.fields) as [string, unknown][]) {
      if (wanted === undefined) continue;
      const isNamed = field === 'query' || field === 'headers';
      const sent = request[field] as Record<string, unknown>;
      const values = wanted as ExpectedValues;
      expected[field] = isNamed ? Object.fromEntries(values) : wanted;
      actual[field] = isNamed
        ? Object.fromEntries(values.map(([name]) => [name, sent[name]]))
        : sent;
    }
    return { expected: [expected], actual: [actual] };
  }
}

/** The name of a server that was given none. Failures leave it out. */
export const UNNAMED = 'MockServer';

export const REQUEST: Operation = new RequestOperation(0, 'method', 'request', {
  params: ['request'],
  returns: 'void',
});

export function describeRequest({ method, url }: Received): string {
  return `${method} ${clip(url, MAX_URL)}`;
}

function describePattern({ method, path, query = [], headers, body, json }: Fields): string {
  const parameters = query.flatMap(([name, expected]) =>
    [expected].flat().map((value) => `${name}=${describePart(value, '<absent>')}`),
  );
  const target =
    describePart(path, '*') + (parameters.length > 0 ? `?${parameters.join('&')}` : '');
  const details = Object.entries({ headers: headers && Object.fromEntries(headers), body, json })
    .filter(([, expected]) => expected !== undefined)
    .map(([field, expected]) => `${field} ${describeValue(expected)}`);
  const line = `${describePart(method, 'ANY')} ${clip(target, MAX_URL)}`;
  return details.length > 0 ? `${line} with ${details.join(' and ')}` : line;
}

function describePart(expected: unknown, whenMissing: string): string {
  if (expected === undefined) return whenMissing;
  return typeof expected === 'string' ? expected : `<${describeValue(expected)}>`;
}
