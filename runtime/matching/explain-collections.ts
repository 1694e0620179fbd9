// Notes that name the element which differs, where a collection is too large to show whole.
import { attempt } from './attempt';
import { hasField, sizeOf } from './contents';
import { describeInDepth, describeValue } from './describe';
import { explainAt } from './explain';
import { kindOf, ownValue } from './kinds';
import { isObject } from './matcher';
import type { Mismatch } from './mismatch';
import { pairsWith, firstDifference, leftOver, nearestPair, type Pair } from './nearest';

const MAX_SEARCHED = 1_000_000;
/** The nearest element may be a collection in turn, and in a cycle it always is. */
const MAX_NESTING = 8;
let nesting = 0;

type Elements = readonly unknown[];

/** Whether anything was left out of `shown`. */
export function isCutShort(shown: string): boolean {
  return shown.includes('…');
}

/** Whether a description that is not cut short tells all of `value`. */
function isPlainData(value: unknown): boolean {
  if (!isObject(value)) return true;
  const kind = kindOf(value);
  if (kind !== 'plain' && kind !== 'array') return false;
  return Reflect.ownKeys(value).every(
    (key) => !hasField(value, key) || isPlainData(ownValue(value, key)),
  );
}

/** How the nearest of `pairs` differs, unless `shown` tells that already. */
export function describeNearest(
  pairs: Iterable<Pair>,
  shown: string,
  placeOf: (pair: Pair, found: Mismatch) => string = ({ index }) => `[${index}]`,
): string | undefined {
  const nearest = nesting < MAX_NESTING && nearestPair(pairs);
  if (!nearest) return undefined;
  const { found } = nearest;
  if (!isCutShort(shown) && isPlainData(nearest.actual)) return undefined;
  nesting++;
  const difference = attempt(() => explainAt(placeOf(nearest, found), found));
  nesting--;
  return (
    difference && `the nearest differs${difference.startsWith(':') ? '' : ' at '}${difference}`
  );
}

/** For lists of one length, in which the expected element at `index` has no partner. */
export function describeUnpaired(
  what: 'element' | 'entry',
  expected: Elements,
  index: number,
  actual: Elements,
  shown: string,
): string {
  const nearest = attempt(() => {
    const others = expected.filter((_, at) => at !== index);
    const pairs = pairsWith(expected[index], actual, leftOver(others, actual)?.actual);
    return describeNearest(pairs, shown, what === 'entry' ? placeOfEntry : undefined);
  });
  return joined(`no ${what} is left for ${describeValue(expected[index])}`, nearest);
}

/** The sizes, and an element that one side has and the other lacks. */
export function describeUnorderedSizes(
  expected: Iterable<unknown>,
  actual: Iterable<unknown>,
  shown: string,
): string {
  const surplus = (): string | undefined => {
    if (Math.max(sizeOf(expected), sizeOf(actual)) > MAX_SEARCHED) return undefined;
    const [wanted, received] = [[...expected], [...actual]];
    const left = leftOver(wanted, received);
    if (!left) return undefined;
    return received.length > wanted.length
      ? `${describeInDepth(received[left.actual[0] as number])} is not expected`
      : `${describeInDepth(wanted[left.expected[0] as number])} is missing`;
  };
  return joined(
    describeSizes(sizeOf(expected), sizeOf(actual)),
    isCutShort(shown) ? attempt(surplus) : undefined,
  );
}

/** The lengths, and the first position at which the lists part. */
export function describeOrderedSizes(
  expected: ArrayLike<unknown>,
  actual: ArrayLike<unknown>,
  shown: string,
): string {
  const parting = (): string | undefined => {
    const shared = Math.min(expected.length, actual.length);
    if (shared > MAX_SEARCHED) return undefined;
    for (let index = 0; index < shared; index++) {
      const found =
        expected[index] !== actual[index] && firstDifference(expected[index], actual[index]);
      if (found) return `the first difference is at ${explainAt(`[${index}]`, found)}`;
    }
    return actual.length > shared
      ? `[${shared}] is not expected: ${describeInDepth(actual[shared])}`
      : `[${shared}] is missing: ${describeInDepth(expected[shared])}`;
  };
  return joined(
    describeSizes(expected.length, actual.length),
    isCutShort(shown) ? attempt(parting) : undefined,
  );
}

function describeSizes(wanted: number, received: number): string {
  return `${received} ${received === 1 ? 'element' : 'elements'} instead of ${wanted}`;
}

/** An entry is compared as a pair, whose first step tells the key from the value. */
function placeOfEntry({ actual }: Pair, found: Mismatch): string {
  const key = describeValue((actual as Elements)[0]);
  return found.path?.pop() === 0 ? `the key ${key}` : `.get(${key})`;
}

function joined(note: string, more: string | undefined): string {
  return more ? `${note}; ${more}` : note;
}
