import { mockName } from '../brand';
import { gettersOf, isValueClass, ownText, read } from './accessors';
import { elementsOf, enumerableSymbols, valuesByName } from './contents';
import { addedData, eventSourceKindOf } from './event-sources';
import { NO_EVIDENCE } from './inspection';
import { className, dataValue, kindOf, ownValue } from './kinds';
import { knownTypeOf } from './known-types';
import { isObject, ruleOf, type Asymmetric } from './matcher';
import {
  braces,
  clip,
  isShortIdentifier,
  describeList,
  MAX_LIST,
  MAX_TEXT,
  quoteClipped,
} from './text';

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

/** The limits and nesting of the value being described. With `BRIEF`, a nested object is `{…}`. */
interface DescribeContext {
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
  return describeList(args, args.length, describeValue, MAX_VALUE);
}

function show(value: unknown, context: DescribeContext): string {
  if (typeof value === 'string') return showText(value, context.limits);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (context.parents.length > context.limits.nesting) return '…';
  if (context.limits === IN_DEPTH && context.parents.includes(value)) return '<cycle>';
  try {
    // A proxy that answers for every key can make any of this return something else.
    return String(showObject(value, { ...context, parents: [...context.parents, value] }));
  } catch {
    return '<unreadable object>';
  }
}

function showText(text: string, limits: Limits): string {
  if (limits === BRIEF || text.length <= limits.text) return quoteClipped(text, 0, limits.text);
  // Show both ends, since long texts differ at the end as often as at the start.
  const half = limits.text / 2;
  return quoteClipped(text, 0, half) + quoteClipped(text, text.length - half, half).slice(1);
}

function showObject(value: object, context: DescribeContext): string {
  const inner = (item: unknown): string => show(item, context);
  const room = context.limits.list;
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
      return `[${describeList(Array.prototype.keys.call(items), items.length, element, room)}]`;
    }
    case 'Set':
      return `${name} ${braces(describeList(value as Set<unknown>, (value as Set<unknown>).size, inner, room))}`;
    case 'Map':
    case 'Headers':
    case 'FormData': {
      const entries =
        kind === 'Map' ? (value as Map<unknown, unknown>) : valuesByName(value as Headers);
      const entry = ([key, item]: [unknown, unknown]): string => `${inner(key)} => ${inner(item)}`;
      return `${name} ${braces(describeList(entries, entries.size, entry, room))}`;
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
        context.limits === IN_DEPTH && added.length > 0
          ? ` ${showFields(value, [...new Set(added)], context)}`
          : '';
      return `${name}(${inner(message)})${fields}`;
    }
    case 'bytes': {
      const elements = elementsOf(value);
      return `${name} [${describeList<unknown>(elements, elements.length, inner, room)}]`;
    }
    case 'plain':
      return showFields(value, fieldsOf(value), context);
    default:
      return name + showInstance(value, kind === 'opaque', context);
  }
}

/** What follows the name of the class. */
function showInstance(value: object, isOpaque: boolean, context: DescribeContext): string {
  const type = knownTypeOf(value);
  if (type?.text) return `(${clip(type.text(value as never), context.limits.text)})`;
  if (type) return ` ${showFields(value, type.properties(value), context)}`;
  if (isOpaque)
    return dataValue(value, Symbol.toStringTag) === 'File'
      ? `(${quoteClipped((value as File).name)})`
      : ' {…}';
  const sourceKind = eventSourceKindOf(value);
  if (sourceKind) {
    const data = addedData(value, sourceKind);
    return data.length > 0 ? ` ${showFields(value, data, context)}` : ' {…}';
  }
  const text = ownText(value);
  const own = text === undefined ? '' : `(${clip(text, context.limits.text)})`;
  if (own && (context.limits === BRIEF || isValueClass(value))) return own;
  const shown = context.limits === BRIEF ? value : withGetters(value);
  return `${own} ${showFields(shown, fieldsOf(shown), context)}`;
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

function showFields(
  value: object,
  keys: readonly (string | symbol)[],
  context: DescribeContext,
): string {
  if (context.limits === BRIEF && context.inField && keys.length > 0) return '{…}';
  const inner = (item: unknown): string => show(item, { ...context, inField: true });
  const label = (key: string | symbol): string =>
    typeof key === 'symbol' ? `[${String(key)}]` : isShortIdentifier(key) ? key : quoteClipped(key);
  return braces(
    describeList(
      keys,
      keys.length,
      (key) => `${label(key)}: ${showProperty(value, key, inner)}`,
      context.limits.list,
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
