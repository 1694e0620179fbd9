import { Buffer } from 'node:buffer';
import { METHODS } from 'node:http';
import { isUint8Array } from 'node:util/types';
import { arg } from '../core';
import { checkNames, fieldsOf, isAnyMatcher, isKind, needs, type Refuse } from './check-fields';
import { decodePath } from './decode';

/** Expected query parameters or headers. A value of `undefined` asks for absence. */
export type ExpectedValues = readonly (readonly [name: string, expected: unknown])[];

/** A checked pattern, in the form that requests are compared in. */
export interface Fields {
  readonly method?: unknown;
  readonly path?: unknown;
  readonly query?: ExpectedValues;
  readonly headers?: ExpectedValues;
  readonly body?: unknown;
  readonly json?: unknown;
}

const NAMES = ['method', 'path', 'query', 'headers', 'body', 'json'];
const TEXT = 'a string, a RegExp or a matcher';

export function readPattern(pattern: unknown, refuse: Refuse): Fields {
  const what = 'A request pattern';
  const fields = fieldsOf(pattern, what, "{ method: 'GET', path: '/users' }", refuse);
  checkNames(fields, NAMES, what, refuse);

  const { method, path, query, headers, body, json } = fields;
  return {
    method:
      typeof method === 'string'
        ? readMethod(method, refuse)
        : readText(method, 'The method', TEXT, refuse),
    path:
      typeof path === 'string' ? readPath(path, refuse) : readText(path, 'The path', TEXT, refuse),
    query: readValues(query, 'query', refuse),
    headers: readValues(headers, 'headers', refuse),
    body: isUint8Array(body)
      ? Buffer.from(body)
      : readText(body, 'The body', `bytes, ${TEXT} (json takes an object)`, refuse),
    json,
  };
}

function readMethod(given: string, refuse: Refuse): string {
  const method = given.toUpperCase();
  if (METHODS.includes(method)) return method;
  return refuse(needs('The method', 'one that HTTP has, such as "GET"', given));
}

function readPath(path: string, refuse: Refuse): string {
  if (!path.startsWith('/') && path !== '*') {
    refuse(needs('The path', 'one that starts with a slash, such as "/users"', path));
  }
  if (path.includes('?')) {
    refuse(`The path "${path}" has a query. Move it to the query field, as in { page: '2' }.`);
  }
  return decodePath(path);
}

function readText(text: unknown, what: string, wanted: string, refuse: Refuse): unknown {
  if (text === undefined || typeof text === 'string' || isAnyMatcher(text)) return text;
  return isKind(text, 'RegExp') ? arg.matches(text as RegExp) : refuse(needs(what, wanted, text));
}

function readValues(
  given: unknown,
  field: 'query' | 'headers',
  refuse: Refuse,
): ExpectedValues | undefined {
  if (given === undefined) return undefined;
  const values = fieldsOf(given, `The ${field} field`, "{ name: 'value' }", refuse);
  return Object.entries(values).map(([name, value]) => {
    const read = (each: unknown): unknown =>
      typeof each === 'number' || typeof each === 'boolean'
        ? String(each)
        : readText(each, `The value of "${name}" in ${field}`, TEXT, refuse);
    // Clients send nothing for an empty list.
    const expected = !Array.isArray(value)
      ? read(value)
      : value.length > 0
        ? value.map(read)
        : undefined;
    return [field === 'headers' ? name.toLowerCase() : name, expected];
  });
}
