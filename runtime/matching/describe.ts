import { mockName } from '../brand';
import { gettersOf, isValueClass, ownText, read } from './accessors';
import { elementsOf, enumerableSymbols, valuesByName } from './contents';
import { addedData, familyOf } from './event-sources';
import { NO_EVIDENCE } from './inspection';
import { className, dataValue, kindOf, ownValue } from './kinds';
import { knownTypeOf } from './known-types';
import { isObject, ruleOf, type Asymmetric } from './matcher';
import { braces, clip, isIdentifier, list, MAX_LIST, MAX_TEXT, quote } from './text';

export { clip } from './text';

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

/** One short line for `value`. Never throws. Of its code, only what prints it is run. */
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

function show(value: unknown, place: Place): string {
  if (typeof value === 'string') return showText(value, place.limits);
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

function showText(text: string, limits: Limits): string {
  if (limits === BRIEF || text.length <= limits.text) return quote(text, 0, limits.text);
  // What sets a long text apart is as often at its end.
  const half = limits.text / 2;
  return quote(text, 0, half) + quote(text, text.length - half, half).slice(1);
}

function showObject(value: object, place: Place): string {
  const inner = (item: unknown): string => show(item, place);
  const room = place.limits.list;
  const rule = ruleOf(value);
  if (rule) return rule.describe(inner);
  const kind = kindOf(value);
  if (kind === 'mock') return mockName(value) as string;
  if (kind === 'function') {
    return `[function ${(ownValue(value, 'name') as string) || 'anonymous'}]`;
  }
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
    case 'Headers':
    case 'FormData': {
      const entries =
        kind === 'Map' ? (value as Map<unknown, unknown>) : valuesByName(value as Headers);
      const entry = ([key, item]: [unknown, unknown]): string => `${inner(key)} => ${inner(item)}`;
      return `${name} ${braces(list(entries, entries.size, entry, room))}`;
    }
    case 'Date':
      return `Date(${(value as Date).toJSON() ?? 'invalid'})`;
    case 'RegExp':
      return (value as RegExp).toString();
    case 'URL':
    case 'URLSearchParams':
      return `${name}(${inner((value as URL).toString())})`;
    case 'boxed':
      return `${name}(${inner(value.valueOf())})`;
    case 'Error': {
      const message =
        name === 'DOMException' ? (value as Error).message : dataValue(value, 'message');
      const added = [...Object.keys(value), 'cause'].filter(
        (key) => key !== 'stack' && Object.hasOwn(value, key),
      );
      const fields =
        place.limits === IN_DEPTH && added.length > 0
          ? ` ${showFields(value, [...new Set(added)], place)}`
          : '';
      return `${name}(${inner(message)})${fields}`;
    }
    case 'bytes': {
      const elements = elementsOf(value);
      return `${name} [${list<unknown>(elements, elements.length, inner, room)}]`;
    }
    case 'plain':
      return showFields(value, fieldsOf(value), place);
    default:
      return name + showInstance(value, kind === 'opaque', place);
  }
}

/** What follows the name of the class. */
function showInstance(value: object, isOpaque: boolean, place: Place): string {
  const type = knownTypeOf(value);
  if (type?.text) return `(${clip(type.text(value as never), place.limits.text)})`;
  if (type) return ` ${showFields(value, type.properties(value), place)}`;
  if (isOpaque)
    return dataValue(value, Symbol.toStringTag) === 'File'
      ? `(${quote((value as File).name)})`
      : ' {…}';
  const family = familyOf(value);
  if (family) {
    const data = addedData(value, family);
    return data.length > 0 ? ` ${showFields(value, data, place)}` : ' {…}';
  }
  const text = ownText(value);
  const own = text === undefined ? '' : `(${clip(text, place.limits.text)})`;
  if (own && (place.limits === BRIEF || isValueClass(value))) return own;
  const shown = place.limits === BRIEF ? value : withGetters(value);
  return `${own} ${showFields(shown, fieldsOf(shown), place)}`;
}

/** The fields of an instance, and the primitives that its getters give. */
function withGetters(value: object): object {
  const all = Object.create(null, Object.getOwnPropertyDescriptors(value)) as object;
  for (const getter of gettersOf(value)) {
    const result = read(value, getter);
    if (isObject(result) || result === NO_EVIDENCE) continue;
    Reflect.defineProperty(all, getter.name, { value: result, enumerable: true });
  }
  return all;
}

function fieldsOf(value: object): (string | symbol)[] {
  return [...Object.keys(value), ...enumerableSymbols(value)];
}

function showFields(value: object, keys: readonly (string | symbol)[], place: Place): string {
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
