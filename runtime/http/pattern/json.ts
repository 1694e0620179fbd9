import { arg, describeValue, isObject, kindOf } from '../../core';
import { isAnyMatcher, type Refuse } from '../check-fields';
import { ImpossibleValue, neverMatches, readLogic } from './logic';
import { categoryOf, nameOf, operandsOf, wantsOtherClass, withOperands } from './matchers';
import { ordering } from './text';

const PARSED_CLASSES = ['String', 'Number', 'Boolean', 'Array', 'Object'];
/** `JSON.stringify` drops the content of all other kinds. */
const SENT_KINDS = ['plain', 'array', 'instance', 'Error', 'bytes'];

/** Where in the pattern a value stands. */
interface JsonContext {
  readonly path: string;
  readonly parents: Set<object>;
  /** Inside `arg.partial`, where a literal leaves other fields free and an instance does not. */
  readonly isPartial: boolean;
  readonly refuse: Refuse;
}

/**
 * `expected` as `JSON.stringify` would send it, with its matchers kept. What is JSON already is
 * kept by reference, as an argument is.
 */
export function readJson(expected: unknown, refuse: Refuse): unknown {
  return read(expected, { path: 'json', parents: new Set(), isPartial: false, refuse });
}

function read(value: unknown, context: JsonContext, key = ''): unknown {
  if (isAnyMatcher(value)) return readMatcher(value, context);
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  const isMock = isObject(value) && kindOf(value) === 'mock';
  if (isMock || typeof toJSON !== 'function') return readSent(value, context);
  const sent: unknown = toJSON.call(value, key);
  return exactly(readSent(sent, { ...context, isPartial: false }), context);
}

function readSent(value: unknown, context: JsonContext): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint' || typeof value === 'symbol') return refuseUnsent(value, context);
  if (!isObject(value)) return value;

  const kind = kindOf(value);
  if (kind === 'RegExp') return arg.matches(value as RegExp);
  if (kind === 'boxed') return readSent(value.valueOf(), context);
  if (!SENT_KINDS.includes(kind)) return refuseUnsent(value, context);

  const { path, parents, refuse } = context;
  if (parents.has(value)) refuse(`${path} contains itself, which no JSON does. Remove the cycle.`);
  parents.add(value);
  let sent: unknown;
  if (kind === 'array') sent = readElements(value as unknown[], context);
  else if (kind === 'plain') sent = readFields(value, context);
  else sent = exactly(readFields(dataOf(value), { ...context, isPartial: false }), context);
  parents.delete(value);
  return sent;
}

function readElements(elements: readonly unknown[], context: JsonContext): unknown {
  const sent = Array.from(
    elements,
    (element, index) =>
      read(element, { ...context, path: `${context.path}[${index}]` }, String(index)) ?? null,
  );
  const isSame = sent.every((element, index) => element === elements[index]);
  return isSame && elements.constructor.name === 'Array' ? elements : sent;
}

function readFields(fields: object, context: JsonContext): unknown {
  const given = Object.entries(fields);
  const sent = given.map(
    ([key, value]) =>
      [key, read(value, { ...context, path: `${context.path}.${key}` }, key)] as const,
  );
  const isSame = sent.every(([, value], index) => value === given[index]![1]);
  return isSame && Reflect.ownKeys(fields).length === sent.length
    ? fields
    : Object.fromEntries(sent);
}

/** An instance's own functions are its methods, which are not sent. */
function dataOf(instance: object): object {
  return Object.fromEntries(
    Object.entries(instance).filter(([, value]) => typeof value !== 'function'),
  );
}

function exactly(sent: unknown, { isPartial }: JsonContext): unknown {
  return isPartial && isObject(sent) ? arg.eq<unknown>(sent) : sent;
}

function readMatcher(matcher: unknown, context: JsonContext): unknown {
  const category = categoryOf(matcher);
  if (category === undefined || category === 'search') return matcher;
  const [operand] = operandsOf(matcher);
  if (category === 'order') return isObject(operand) ? ordering(matcher) : matcher;
  if (category === 'identity' || category === 'class') {
    const isNeverSent =
      category === 'class' ? wantsOtherClass(matcher, PARSED_CLASSES) : isObject(operand);
    if (isNeverSent) throw neverMatches(context.path, 'parsed JSON', matcher);
    return category === 'class' ? matcher : read(operand, context);
  }
  const name = nameOf(matcher);
  const inner = { ...context, isPartial: name === 'partial' };
  if (category === 'logic') return readLogic(matcher, (each) => read(each, inner));
  return withOperands(matcher, (each) => {
    if (name === 'unordered') return readSent([...(each as Iterable<unknown>)], inner);
    // Its operand has to stay a literal, even one that has a `toJSON`.
    return name === 'partial' ? readSent(each, inner) : read(each, inner);
  });
}

function refuseUnsent(value: unknown, { path }: JsonContext): never {
  const fix =
    typeof value === 'function'
      ? 'Put a predicate in arg.that().'
      : 'Expect the string, number, array or object that the client sends for it.';
  throw new ImpossibleValue(`${path} is ${describeValue(value)}, which JSON cannot carry. ${fix}`);
}
