import { METHODS } from 'node:http';
import { checkNames, fieldsOf, needs, type Refuse } from '../check-fields';
import { decodePath } from '../request/decode';
import { readByName } from './by-name';
import { readJson } from './json';
import { readContent, readText, TEXT } from './text';

/** A checked pattern, in the form that requests are compared with. */
export type Fields = { readonly [Name in keyof typeof READERS]?: unknown };

const READERS = {
  method: (given, refuse) =>
    readText(
      given,
      {
        what: 'The method',
        whole: (method) => readMethod(method, refuse),
        part: (part) => part.toUpperCase(),
        ignoresCase: true,
      },
      refuse,
    ),
  path: (given, refuse) =>
    readText(
      given,
      { what: 'The path', whole: (path) => readPath(path, refuse), part: decodePath },
      refuse,
    ),
  query: (given, refuse) => readByName(given, 'query', refuse),
  headers: (given, refuse) => readByName(given, 'headers', refuse),
  cookies: (given, refuse) => readByName(given, 'cookies', refuse),
  body: (given, refuse) =>
    readContent(
      given,
      { what: 'The body', takes: `bytes, ${TEXT} (json takes an object)` },
      'text',
      refuse,
    ),
  json: readJson,
  form: (given, refuse) => readByName(given, 'form', refuse),
} satisfies Record<string, (given: unknown, refuse: Refuse) => unknown>;

export function readPattern(pattern: unknown, refuse: Refuse): Fields {
  const what = 'A request pattern';
  const given = fieldsOf(pattern, what, "{ method: 'GET', path: '/users' }", refuse);
  checkNames(given, Object.keys(READERS), what, refuse);
  return Object.fromEntries(
    Object.entries(READERS).map(([name, read]) => [
      name,
      given[name] === undefined ? undefined : read(given[name], refuse),
    ]),
  );
}

function readMethod(given: string, refuse: Refuse): string {
  const method = given.toUpperCase();
  if (METHODS.includes(method)) return method;
  return refuse(needs('The method', 'one that HTTP has, such as "GET"', given));
}

function readPath(path: string, refuse: Refuse): string {
  // OPTIONS may ask about `*`, and CONNECT names a host and a port.
  if (!/^(\/|\*$|[^/\s]+:\d+$)/.test(path)) {
    refuse(needs('The path', 'one that starts with a slash, such as "/users"', path));
  }
  if (path.includes('?')) {
    refuse(`The path "${path}" has a query. Move it to the query field, as in { page: '2' }.`);
  }
  return decodePath(path);
}
