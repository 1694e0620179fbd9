import { mockName } from '../brand';
import { elementsOf, enumerableSymbols } from './contents';
import { className, dataValue, kindOf, ownValue } from './kinds';
import { isObject, ruleOf, type Asymmetric } from './matcher';

const MAX_TEXT = 80;
const MAX_LIST = 100;
const MAX_VALUE = 300;

/** How much of a value is shown: characters of a string, of a list and in all, and levels. */
interface Limits {
  readonly text: number;
  readonly list: number;
  readonly value: number;
  readonly nesting: number;
}

const BRIEF: Limits = { text: MAX_TEXT, list: MAX_LIST, value: MAX_VALUE, nesting: 4 };
const IN_DEPTH: Limits = { text: 600, list: 1000, value: 2000, nesting: 10 };

/** Where a value stands. In brief, an object inside another's fields is shown as `{…}`. */
interface Place {
  readonly limits: Limits;
  readonly parents: readonly object[];
  readonly inField: boolean;
}

/** One short line for `value`. Never throws, and runs none of its getters. */
export function describeValue(value: unknown): string {
  return clip(show(value, { limits: BRIEF, parents: [], inField: false }), BRIEF.value);
}

/** A longer line, with nested fields, for when no single difference can be named. */
export function describeInDepth(value: unknown): string {
  return clip(show(value, { limits: IN_DEPTH, parents: [], inField: false }), IN_DEPTH.value);
}

/** The arguments of a call, without the parentheses. */
export function describeArguments(args: readonly unknown[]): string {
  return list(args, args.length, describeValue, MAX_VALUE);
}

/** `text` on one line of at most `length` characters and an ellipsis. */
export function clip(text: string, length: number): string {
  const line = text.slice(0, length).replace(/\s*[\r\n]\s*/g, ' ');
  return text.length > length ? `${line.replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** `text` in quotes, from `start` on. Characters that cannot be seen are escaped. */
export function quote(text: string, start = 0, length = MAX_TEXT): string {
  const end = start + length;
  const body = JSON.stringify(text.slice(start, end)).replace(
    /[\u007f-\u00a0\u00ad\u200b-\u200f\u2028-\u202f\u2060\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${start > 0 ? '…' : ''}${body}${text.length > end ? '…' : ''}`;
}

export function isIdentifier(key: string): boolean {
  return key.length <= MAX_TEXT && /^[A-Za-z_$][\w$]*$/.test(key);
}

/** As many of `items` as fit in about `room` characters. */
export function list<T>(
  items: Iterable<T>,
  count: number,
  describe: (item: T) => string,
  room = MAX_LIST,
): string {
  const parts: string[] = [];
  for (const item of items) {
    if (room <= 0) return `${parts.join(', ')}, …${count - parts.length} more`;
    const part = describe(item);
    parts.push(part);
    room -= part.length + 2;
  }
  return parts.join(', ');
}

function show(value: unknown, place: Place): string {
  if (typeof value === 'string') return quote(value, 0, place.limits.text);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (place.parents.length > place.limits.nesting) return '…';
  if (place.limits === IN_DEPTH && place.parents.includes(value)) return '<cycle>';
  try {
    // A proxy that answers for every key can make any of this return something else.
    return String(showObject(value, { ...place, parents: [...place.parents, value] }));
  } catch {
    return '<unreadable object>';
  }
}

function showObject(value: object, place: Place): string {
  const inner = (item: unknown): string => show(item, place);
  const room = place.limits.list;
  const rule = ruleOf(value);
  if (rule) return rule.describe(inner);
  const kind = kindOf(value);
  if (kind === 'mock') return mockName(value) as string;
  if (kind === 'function')
    return `[function ${(ownValue(value, 'name') as string) || 'anonymous'}]`;
  if (typeof dataValue(value, 'asymmetricMatch') === 'function') {
    return showAsymmetric(value as Asymmetric, inner);
  }

  const name = className(value);
  switch (kind) {
    case 'array': {
      const items = value as unknown[];
      const element = (index: number): string => showProperty(items, index, inner);
      return `[${list(Array.prototype.keys.call(items), items.length, element, room)}]`;
    }
    case 'Set':
      return `${name} ${braces(list(value as Set<unknown>, (value as Set<unknown>).size, inner, room))}`;
    case 'Map':
    case 'Headers': {
      const entries = kind === 'Map' ? (value as Map<unknown, unknown>) : new Map(value as Headers);
      const entry = ([key, item]: [unknown, unknown]): string => `${inner(key)} => ${inner(item)}`;
      return `${name} ${braces(list(entries, entries.size, entry, room))}`;
    }
    case 'Date':
      return `Date(${(value as Date).toJSON() ?? 'invalid'})`;
    case 'RegExp':
      return (value as RegExp).toString();
    case 'URL':
    case 'URLSearchParams':
      return `${name}(${quote((value as URL).toString())})`;
    case 'boxed':
      return `${name}(${inner(value.valueOf())})`;
    case 'Error': {
      const message =
        name === 'DOMException' ? (value as Error).message : dataValue(value, 'message');
      return `${name}(${inner(message)})`;
    }
    case 'bytes': {
      const elements = elementsOf(value);
      return `${name} [${list<unknown>(elements, elements.length, inner, room)}]`;
    }
    case 'opaque':
      return `${name} {…}`;
    default:
      return (kind === 'plain' ? '' : `${name} `) + showFields(value, place);
  }
}

function showFields(value: object, place: Place): string {
  const keys = [...Object.keys(value), ...enumerableSymbols(value)];
  if (place.limits === BRIEF && place.inField && keys.length > 0) return '{…}';
  const inner = (item: unknown): string => show(item, { ...place, inField: true });
  const label = (key: string | symbol): string =>
    typeof key === 'symbol' ? `[${String(key)}]` : isIdentifier(key) ? key : quote(key);
  return braces(
    list(
      keys,
      keys.length,
      (key) => `${label(key)}: ${showProperty(value, key, inner)}`,
      place.limits.list,
    ),
  );
}

function showProperty(owner: object, key: PropertyKey, inner: (item: unknown) => string): string {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  return property?.get ? '<getter>' : inner(property?.value);
}

function showAsymmetric(matcher: Asymmetric, inner: (item: unknown) => string): string {
  if (matcher.toAsymmetricMatcher) return matcher.toAsymmetricMatcher();
  const name = matcher.toString().replace('[object Object]', 'asymmetricMatch');
  return 'sample' in matcher ? `${name}(${inner(matcher.sample)})` : name;
}

function braces(content: string): string {
  return content ? `{ ${content} }` : '{}';
}
