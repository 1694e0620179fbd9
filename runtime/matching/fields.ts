import type { Properties } from '../shared';
import type { Comparison } from './comparison';
import { enumerableSymbols, hasField } from './contents';
import { describeOrderedSizes } from './explain-collections';
import { mismatch, type Mismatch } from './mismatch';

const { keys, hasOwn, getOwnPropertySymbols } = Object;

/**
 * Which of the actual object's fields count.
 * - `own`: all its own, and nothing inherited.
 * - `literal`: all its own, and inherited ones such as getters where they are expected.
 * - `partial`: only those that are expected.
 */
type FieldMode = 'own' | 'literal' | 'partial';

export function compareFields(
  expected: object,
  actual: object,
  mode: FieldMode,
  comparison: Comparison,
): Mismatch | undefined {
  const found = compareListed(expected, actual, keys, mode, comparison);
  if (found || !(hasSymbols(expected) || hasSymbols(actual))) return found;
  return compareListed(expected, actual, enumerableSymbols, mode, comparison);
}

function hasSymbols(owner: object): boolean {
  return getOwnPropertySymbols(owner).length > 0;
}

/** Compares the fields that `list` gives for either object. An absent one is `undefined`. */
export function compareListed(
  expected: object,
  actual: object,
  list: (owner: object) => readonly (string | symbol)[],
  mode: FieldMode,
  comparison: Comparison,
): Mismatch | undefined {
  const partial = mode === 'partial';
  const wanted = list(expected);
  const present = partial ? wanted : list(actual);
  comparison.countSteps(wanted.length + present.length);

  // Objects mostly have the same keys in the same order, which spares all look-ups.
  let aligned = wanted.length === present.length;
  for (let index = 0; index < wanted.length; index++) {
    const key = wanted[index] as string | symbol;
    aligned &&= key === present[index];
    const readable = aligned || mode !== 'own' || hasOwn(actual, key);
    const value = readable ? (actual as Properties)[key] : undefined;
    const found = comparison.compare((expected as Properties)[key], value, partial);
    if (found && comparison.endsAt(key, found)) return found;
  }
  if (aligned) return undefined;

  for (const key of present) {
    if (hasField(expected, key)) continue;
    const value = hasOwn(expected, key) ? (expected as Properties)[key] : undefined;
    const found = comparison.compare(value, (actual as Properties)[key]);
    if (found && comparison.endsAt(key, found)) return found;
  }
  return undefined;
}

export function compareElements(
  expected: readonly unknown[],
  actual: readonly unknown[],
  partial: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  const { length } = expected;
  if (length !== actual.length) return differentLengths(expected, actual, expected, actual);
  comparison.countSteps(length);
  for (let index = 0; index < length; index++) {
    const found = comparison.compare(expected[index], actual[index], partial);
    if (found && comparison.endsAt(index, found)) return found;
  }
  return undefined;
}

export function differentLengths(
  expected: unknown,
  actual: unknown,
  wanted: ArrayLike<unknown>,
  received: ArrayLike<unknown>,
): Mismatch {
  return mismatch(expected, actual, (shown) => describeOrderedSizes(wanted, received, shown));
}
