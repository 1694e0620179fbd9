import { describeValue } from '../../core';
import { mustBe } from '../check-fields';
import { decodePath } from '../request/decode';
import { ImpossibleValue } from './logic';
import type { TextField } from './text';

const MOVE_QUERY = "has a query. Move it to the query field, as in { page: '2' }.";

/** The usual ways to write the start of a parameter, or else any other escape or class. */
const TOKEN =
  /(\\\?|\[(?:&?\\?\?|\\?\?&)\]|\((?:\?:)?(?:\\\?\|&|&\|\\\?)\))|\\.|\[(?:\\.|[^\]\\])*\]/g;
const INNERMOST_GROUP = /\(([^()]*)\)/g;
/**
 * A placeholder for a literal question mark. A RegExp's source never has a line break of its own.
 */
const MARK = '\n';
const REQUIRED_MARK = /\n(?![?*]|\{0)/;

export const PATH: TextField = {
  what: 'The path',
  whole(path) {
    // OPTIONS may ask about `*`, and CONNECT names a host and a port.
    if (!/^(\/|\*$|[^/\s]+:\d+$)/.test(path)) {
      const wanted = 'one that starts with a slash, such as "/users"';
      throw new ImpossibleValue(mustBe('The path', wanted, path), path !== '');
    }
    return readPart(path);
  },
  part: readPart,
  regExp(sought) {
    if (!requiresQuery(sought)) return sought;
    throw new ImpossibleValue(
      `The path ${describeValue(sought)} ${MOVE_QUERY} For a %3F in the path, write \\x3f.`,
    );
  },
};

function readPart(part: string): string {
  if (part.includes('?')) throw new ImpossibleValue(`The path "${part}" ${MOVE_QUERY}`);
  return decodePath(part);
}

/** Whether every match has a question mark. One that is optional, as in `(\?|$)`, does no harm. */
function requiresQuery({ source }: RegExp): boolean {
  const requiresMark = (text: string): boolean =>
    !/^\?<?!/.test(text) && text.split('|').every((branch) => REQUIRED_MARK.test(branch));
  let rest = source.replace(TOKEN, (_token, mark) => (mark ? MARK : '.'));
  for (let before = ''; before !== rest;) {
    before = rest;
    rest = rest.replace(INNERMOST_GROUP, (_group, inner: string) =>
      requiresMark(inner) ? MARK : '.',
    );
  }
  return requiresMark(rest);
}
