import { clip, describeValue } from '../../core';
import type { SideBySide } from '../../failures/finding';
import { isAnyMatcher } from '../check-fields';
import { MAX_URL } from '../request/describe-request';
import { NAMED_FIELDS } from '../request/named-values';
import type { ReceivedRequest } from '../request/received';
import { shownOf } from './matchers';
import type { PatternFields } from './read-pattern';

/** As `POST /users?dry=1 with json { name: "Jane" }`. */
export function describePattern({ method, path, ...rest }: PatternFields): string {
  // A query inside a matcher cannot be written as a URL's.
  const query = shownOf(rest.query);
  const isLiteral = query !== undefined && !isAnyMatcher(query);
  const parameters = Object.entries(isLiteral ? (query as object) : {}).flatMap(
    ([name, expected]) => [expected].flat().map((each) => `${name}=${describe(each, '<absent>')}`),
  );
  const target = describe(path, '*') + (parameters.length > 0 ? `?${parameters.join('&')}` : '');
  const details = Object.entries({ ...rest, query: isLiteral ? undefined : query })
    .filter(([, expected]) => expected !== undefined)
    .map(([field, expected]) => `${field} ${describeValue(expected)}`);
  const line = `${describe(method, 'ANY')} ${clip(target, MAX_URL)}`;
  return details.length > 0 ? `${line} with ${details.join(' and ')}` : line;
}

/** A pattern and a request for an IDE to diff: only the parts that the pattern speaks of. */
export function sideBySide(fields: PatternFields, received: ReceivedRequest): SideBySide {
  const request = received.toRequest();
  const expected: Record<string, unknown> = {};
  const actual: Record<string, unknown> = {};
  for (const field of Object.keys(fields) as (keyof PatternFields)[]) {
    if (fields[field] === undefined) continue;
    const wanted = (expected[field] = shownOf(fields[field]));
    const sent = request[field === 'body' && ArrayBuffer.isView(wanted) ? 'bytes' : field];
    const hasNames = NAMED_FIELDS.some((each) => each === field) && !isAnyMatcher(wanted);
    actual[field] = hasNames ? pick(sent as object, Object.keys(wanted as object)) : sent;
  }
  return { expected: [expected], actual: [actual] };
}

function pick(values: object, names: readonly string[]): object {
  const byName = new Map(Object.entries(values));
  return Object.fromEntries(names.map((name) => [name, byName.get(name)]));
}

function describe(expected: unknown, whenMissing: string): string {
  if (expected === undefined) return whenMissing;
  return typeof expected === 'string' ? expected : `<${describeValue(expected)}>`;
}
