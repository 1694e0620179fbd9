// Splits the results of getters and methods, so that stable parts are compared despite unstable
// ones.
import { classAccessorsOf } from './accessors';
import { classSourceOf } from './class-source';
import { enumerableSymbols } from './contents';
import { inspect } from './inspection';
import { dataValue, kindOf, ownValue, sameClass } from './kinds';
import { isObject } from './matcher';
import type { PathStep } from './mismatch';
import { snapshot } from './snapshot';

export const MAX_SEARCH_DEPTH = 8;
/** A generator may have no end. */
const MAX_YIELDS = 10_000;
const STACK_FRAME = /^\s*at .*:\d+:\d+\)?$/m;

/** What one accessor gave: for the expected instance, for the actual, and for each again. */
export type Reads = readonly [unknown, unknown, unknown, unknown];

/** The reads of each field, element or entry, if all four are objects of one sort. */
export function splitReads(reads: Reads): [PathStep, Reads][] | undefined {
  if (!reads.every(isObject)) return undefined;
  const all = reads as readonly object[];
  const first = all[0] as object;
  const kind = kindOf(first);
  const isAlike = (each: object): boolean =>
    kindOf(each) === kind && (kind === 'plain' || kind === 'array' || sameClass(first, each));
  if (!all.every(isAlike)) return undefined;

  if (kind === 'Map') {
    const maps = all as Map<unknown, unknown>[];
    const keys = [...new Set(maps.flatMap((map) => [...map.keys()]))];
    return keys
      .filter((key) => !isObject(key))
      .map((key) => [{ key }, mapReads(reads, (map) => (map as Map<unknown, unknown>).get(key))]);
  }
  if (kind === 'array') {
    const indexes = [...new Set(all.flatMap(Object.keys))].map(Number).filter(Number.isInteger);
    return [...indexes, 'length'].map((key) => partAt(reads, key));
  }
  if (kind !== 'plain' && kind !== 'instance' && kind !== 'Error') return undefined;
  const keys = all.flatMap((each) => [...Object.keys(each), ...enumerableSymbols(each)]);
  return [...new Set(keys)].map((key) => partAt(reads, key));
}

function partAt(reads: Reads, key: PropertyKey): [PathStep, Reads] {
  return [key, mapReads(reads, (owner) => ownValue(owner as object, key))];
}

function mapReads(reads: Reads, change: (read: unknown) => unknown): Reads {
  return [change(reads[0]), change(reads[1]), change(reads[2]), change(reads[3])];
}

/** Turns iterators into their items, if each read made a new one, which nobody else will use. */
export function withItems(reads: Reads, expected: object, actual: object): Reads {
  if (new Set(reads).size < reads.length) return reads;
  if (!reads.every((each) => isHarmlessIterator(each, expected))) return reads;
  // `inspect` would keep the changes, because an exhausted iterator does not repeat them.
  const undo = snapshot([expected, actual]);
  const items = mapReads(reads, (each) => inspect([], () => itemsOf(each as Iterable<unknown>)));
  undo();
  return items;
}

function itemsOf(iterator: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterator) if (items.push(item) === MAX_YIELDS) break;
  return items;
}

function isHarmlessIterator(value: unknown, owner: object): boolean {
  if (!isObject(value)) return false;
  const tag = dataValue(value, Symbol.toStringTag);
  if (tag === 'Generator') return !classSourceOf(owner).usesUpState;
  return typeof tag === 'string' && /^(?:Array|Map|Set|String) Iterator$/.test(tag);
}

/** Whether this is a stack trace, whole or in lines. */
export function isStack(value: unknown): boolean {
  const lines: unknown[] = Array.isArray(value) ? value : [value];
  return lines.some((line) => typeof line === 'string' && STACK_FRAME.test(line));
}

/** Whether two reads of one accessor hold instances that it made, and does not merely keep. */
export function holdsNewInstance(first: unknown, second: unknown, depth: number): boolean {
  if (first === second || !isObject(first) || !isObject(second)) return false;
  const kind = kindOf(first);
  if (kind !== kindOf(second)) return false;
  if (kind !== 'plain' && kind !== 'array') {
    return kind !== 'function' && !holdSameItems(first, second);
  }
  return (
    depth === MAX_SEARCH_DEPTH ||
    Object.keys(first).some((key) =>
      holdsNewInstance(ownValue(first, key), ownValue(second, key), depth + 1),
    )
  );
}

/** Whether these are two plain copies of one Set, Map or other built-in value. */
function holdSameItems(first: object, second: object): boolean {
  const kind = kindOf(first);
  if (kind === 'instance' || classAccessorsOf(first).getters.length > 0) return false;
  if (kind !== 'Set' && kind !== 'Map') return true;
  const [one, other] = [first, second].map((each) => [...(each as Set<unknown>)].flat()) as [
    unknown[],
    unknown[],
  ];
  return one.every((item, index) => Object.is(item, other[index]));
}
