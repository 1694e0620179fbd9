import { describeInDepth, matchFault, mismatch } from '../../core';
import type { Comparison } from '../../matching/comparison';
import type { Mismatch } from '../../matching/mismatch';
import { recordOf, type NamedField, type Pairs } from '../request/named-values';
import type { ReceivedRequest } from '../request/received';
import { compareField, shownOf } from './matchers';
import type { PatternFields } from './read-pattern';
import { negated } from './negation';

/**
 * When finding the closest expectation, the method and the path outweigh a few fields of a body.
 */
const ROUTE_WEIGHT = 20;
/** A failure shows only the start of a longer text, which for a form may be just its boundary. */
const SHORT_TEXT = 80;

/**
 * The first difference between a pattern and a request. A part of the request that could not be
 * read matches only if `forbids`, so that doubt fails the test.
 */
export function matchRequest(
  fields: PatternFields,
  request: ReceivedRequest,
  forbids: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  if (!forbids) return compareFields(fields, request, false, comparison);
  return negated(() => compareFields(fields, request, true, comparison));
}

function compareFields(
  fields: PatternFields,
  request: ReceivedRequest,
  forbids: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  const { method, path, query, headers, cookies, body, json, form } = fields;
  const at = (field: string, found: Mismatch | undefined): Mismatch | undefined =>
    found && comparison.endsAt(field, found) ? found : undefined;
  const byName = (field: Exclude<NamedField, 'form'>): Mismatch | undefined =>
    at(field, compareByName(fields[field], field, request[field], comparison));

  const sentMethod = forbids ? request.method.toUpperCase() : request.method;
  const found =
    at('method', compareRoute(method, sentMethod, comparison)) ??
    at('path', compareRoute(path, request.path, comparison)) ??
    (query === undefined ? undefined : byName('query')) ??
    (headers === undefined ? undefined : byName('headers')) ??
    (cookies === undefined ? undefined : byName('cookies'));
  if (found || (forbids && request.body.isUnread)) return found;

  if (request.readProblem?.kind === 'malformed') {
    return at('request', mismatch('valid HTTP', request.readProblem.cause));
  }
  const { problem } = request.body;
  if (forbids && problem !== undefined && (body !== undefined || json !== undefined)) {
    throw mayBeForbidden(problem);
  }
  return (
    at('body', body === undefined ? undefined : compareBody(body, request, comparison)) ??
    at('json', json === undefined ? undefined : compareJson(json, request, comparison)) ??
    at('form', form === undefined ? undefined : compareForm(form, request, forbids, comparison))
  );
}

function mayBeForbidden(problem: string): Error {
  return matchFault(`It may be what never() forbids, but ${problem}.`);
}

function compareRoute(
  expected: unknown,
  actual: string,
  comparison: Comparison,
): Mismatch | undefined {
  const found = expected === undefined ? undefined : comparison.compare(expected, actual);
  if (found && comparison.onDifference) {
    const similarity = typeof expected === 'string' ? similarityOf(expected, actual) : 0;
    found.weight = ROUTE_WEIGHT * (1 - similarity / 2);
  }
  return found;
}

/** From 0 to 1: how much of two texts is the same at their start and at their end. */
function similarityOf(one: string, other: string): number {
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  let end = 0;
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return (start + end) / Math.max(one.length, other.length);
}

function compareByName(
  expected: unknown,
  field: NamedField,
  pairs: Pairs<unknown>,
  comparison: Comparison,
): Mismatch | undefined {
  return compareField(expected, pairs, () => recordOf(field, pairs), comparison);
}

function compareBody(
  expected: unknown,
  request: ReceivedRequest,
  comparison: Comparison,
): Mismatch | undefined {
  const { bytes, problem } = request.body;
  if (problem !== undefined) return mismatch(shownOf(expected), bytes, problem);
  const found = compareField(expected, request, ({ text }) => text, comparison);
  if (typeof found?.actual !== 'string' || found.actual.length <= SHORT_TEXT) return found;
  const { pairs } = request.form;
  const note = (): string => `as a form: ${describeInDepth(recordOf('form', pairs))}`;
  return pairs.length > 0 ? { ...found, note } : found;
}

function compareJson(
  expected: unknown,
  request: ReceivedRequest,
  comparison: Comparison,
): Mismatch | undefined {
  const problem = request.body.problem ?? request.json.problem;
  if (problem !== undefined) return mismatch(expected, request.text, problem);
  return comparison.compare(expected, request.json.value);
}

function compareForm(
  expected: unknown,
  request: ReceivedRequest,
  forbids: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  const { pairs, problem } = request.form;
  if (problem === undefined) return compareByName(expected, 'form', pairs, comparison);
  if (forbids && request.isForm) throw mayBeForbidden(problem);
  return mismatch(shownOf(expected), request.text, problem);
}
