import { METHODS } from 'node:http';
import { checkNames, fieldsOf, mustBe, type Refuse } from '../check-fields';
import { readByName } from './by-name';
import { readJson } from './json';
import { ImpossibleValue, PatternMistake } from './logic';
import { PATH } from './path';
import { readContent, readTextField, TEXT, type TextField } from './text';

/** A checked pattern, in the form that requests are compared with. */
export type PatternFields = { readonly [Name in keyof typeof READERS]?: unknown };

const METHOD: TextField = {
  what: 'The method',
  whole: readMethod,
  part: (part) => part.toUpperCase(),
  regExp: (sought) => (sought.ignoreCase ? sought : new RegExp(sought, `${sought.flags}i`)),
};

const BODY: TextField = { what: 'The body', takes: `bytes, ${TEXT} (json takes an object)` };

const READERS = {
  method: (given) => readTextField(given, METHOD),
  path: (given) => readTextField(given, PATH),
  query: (given, refuse) => readByName(given, 'query', refuse),
  headers: (given, refuse) => readByName(given, 'headers', refuse),
  cookies: (given, refuse) => readByName(given, 'cookies', refuse),
  body: (given) => readContent(given, BODY, 'text'),
  json: readJson,
  form: (given, refuse) => readByName(given, 'form', refuse),
} satisfies Record<string, (given: unknown, refuse: Refuse) => unknown>;

export function readPattern(pattern: unknown, refuse: Refuse): PatternFields {
  const what = 'A request pattern';
  const given = fieldsOf(pattern, what, "{ method: 'GET', path: '/users' }", refuse);
  checkNames(given, Object.keys(READERS), what, refuse);
  try {
    return Object.fromEntries(
      Object.entries(READERS).map(([name, read]) => [
        name,
        given[name] === undefined ? undefined : read(given[name], refuse),
      ]),
    );
  } catch (error) {
    if (error instanceof ImpossibleValue || error instanceof PatternMistake) refuse(error.message);
    throw error;
  }
}

function readMethod(given: string): string {
  const method = given.toUpperCase();
  if (METHODS.includes(method)) return method;
  throw new ImpossibleValue(
    mustBe('The method', 'one that HTTP has, such as "GET"', given),
    given !== '',
  );
}
