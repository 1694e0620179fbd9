import { Buffer } from 'node:buffer';
import { mismatch, ruleOf } from '../core';
import type { Comparison } from '../matching/comparison';
import type { Mismatch } from '../matching/mismatch';
import { joinHeader, oneOrMany, valuesOf } from './decode';
import type { ExpectedValues, Fields } from './read-pattern';
import type { Received } from './received';

/** The method and the path say which expectation was meant, more than a few fields of a body do. */
const ROUTE_WEIGHT = 20;

/** The first difference between a pattern and a request. Values are compared as arguments are. */
export function matchRequest(
  { method, path, query, headers, body, json }: Fields,
  request: Received,
  comparison: Comparison,
): Mismatch | undefined {
  const at = (field: string, found: Mismatch | undefined): Mismatch | undefined =>
    found && comparison.endsAt(field, found) ? found : undefined;
  return (
    at('method', compareRoute(method, request.method, comparison)) ??
    at('path', compareRoute(path, request.path, comparison)) ??
    at('query', query && compareValues(query, 'query', request, comparison)) ??
    at('headers', headers && compareValues(headers, 'headers', request, comparison)) ??
    at('body', body === undefined ? undefined : compareBody(body, request, comparison)) ??
    at('json', json === undefined ? undefined : compareJson(json, request, comparison))
  );
}

function compareRoute(
  expected: unknown,
  actual: string,
  comparison: Comparison,
): Mismatch | undefined {
  const found = expected === undefined ? undefined : comparison.compare(expected, actual);
  if (found && comparison.tally) {
    const likeness = typeof expected === 'string' ? likenessOf(expected, actual) : 0;
    found.weight = ROUTE_WEIGHT * (1 - likeness / 2);
  }
  return found;
}

/** From 0 to 1: how much of two texts is the same at their start and at their end. */
function likenessOf(one: string, other: string): number {
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  let end = 0;
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return (start + end) / Math.max(one.length, other.length);
}

function compareValues(
  expectedValues: ExpectedValues,
  field: 'query' | 'headers',
  request: Received,
  comparison: Comparison,
): Mismatch | undefined {
  for (const [name, expected] of expectedValues) {
    const values = valuesOf(request[field], name);
    let found: Mismatch | undefined;
    if (values === undefined) {
      // Checked here, because arg.any() would accept the absence.
      if (expected !== undefined) found = mismatch(expected, undefined, 'it was not sent');
    } else if (field === 'query') {
      found = comparison.compare(expected, wantsList(expected) ? values : oneOrMany(values));
    } else {
      found = compareHeader(name, expected, values, comparison);
    }
    if (found && comparison.endsAt(name, found)) return found;
  }
  return undefined;
}

function wantsList(expected: unknown): boolean {
  return Array.isArray(expected) || ruleOf(expected)?.name === 'unordered';
}

/** Clients differ in whether they send a repeated header as several lines or as one. */
function compareHeader(
  name: string,
  expected: unknown,
  lines: readonly string[],
  comparison: Comparison,
): Mismatch | undefined {
  const joined = joinHeader(name, lines);
  if (wantsList(expected)) {
    const fills = comparison.trial(expected, lines);
    if (fills) return void comparison.keep(fills);
    const parts = joined.split(name === 'cookie' ? ';' : ',').map((part) => part.trim());
    return comparison.compare(expected, parts);
  }
  if (name === 'content-type' && typeof expected === 'string' && isOfType(joined, expected)) {
    return undefined;
  }
  return comparison.compare(expected, joined);
}

/** A content type may have parameters, such as a charset, beyond those that are expected. */
function isOfType(actual: string, expected: string): boolean {
  if (actual === expected) return true;
  const [type, ...parameters] = partsOfType(actual);
  const [wantedType, ...wanted] = partsOfType(expected);
  return type === wantedType && wanted.every((parameter) => parameters.includes(parameter));
}

function partsOfType(contentType: string): string[] {
  return contentType.toLowerCase().replace(/[\s"]/g, '').split(';').filter(Boolean);
}

function compareBody(
  expected: unknown,
  request: Received,
  comparison: Comparison,
): Mismatch | undefined {
  const { bytes, problem } = request.body;
  if (problem !== undefined) return mismatch(expected, bytes, problem);
  if (!Buffer.isBuffer(expected)) return comparison.compare(expected, request.text);
  return expected.equals(bytes) ? undefined : comparison.compare(expected, bytes);
}

function compareJson(
  expected: unknown,
  request: Received,
  comparison: Comparison,
): Mismatch | undefined {
  const problem = request.body.problem ?? request.json.problem;
  if (problem !== undefined) return mismatch(expected, request.text, problem);
  return comparison.compare(expected, request.json.value);
}
