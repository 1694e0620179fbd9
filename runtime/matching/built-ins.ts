import type { Comparison } from './comparison';
import { elementsOf, sizeOf, valuesByName } from './contents';
import { describeUnorderedSizes, describeUnpaired } from './explain-collections';
import { compareListed, differentLengths } from './fields';
import type { ObjectKind } from './kinds';
import { isObject } from './matcher';
import { mismatch, underStep, type Mismatch } from './mismatch';
import { firstUnpaired } from './pairing';

const { keys } = Object;
const ELEMENTS_PER_STEP = 8;
const STEPS_PER_LOOKUP = 20;
const ERROR_FIELDS = ['name', 'message', 'cause', 'errors'];

type AnyMap = ReadonlyMap<unknown, unknown>;

/** Compares two objects of one built-in class by content, and by the fields added to them. */
export function compareBuiltIns(
  expected: object,
  actual: object,
  kind: ObjectKind,
  comparison: Comparison,
): Mismatch | undefined {
  if (kind === 'bytes') return compareBytes(expected, actual, comparison);
  if (kind === 'Error') {
    return (
      compareListed(expected, actual, () => ERROR_FIELDS, 'literal', comparison) ??
      compareListed(expected, actual, addedToError, 'own', comparison)
    );
  }
  // Symbol keys are left out: that is where the platform keeps its internals.
  return (
    compareContent(expected, actual, kind, comparison) ??
    compareListed(expected, actual, keys, 'own', comparison)
  );
}

function compareContent(
  expected: object,
  actual: object,
  kind: ObjectKind,
  comparison: Comparison,
): Mismatch | undefined {
  switch (kind) {
    case 'Map':
      return compareMaps(expected as AnyMap, actual as AnyMap, comparison);
    case 'Set':
      return compareUnordered(expected, actual, expected as Set<unknown>, comparison);
    case 'Headers':
    case 'FormData':
    case 'URLSearchParams':
      return compareMaps(
        valuesByName(expected as Headers),
        valuesByName(actual as Headers),
        comparison,
      );
    case 'URL':
      return comparison.compare((expected as URL).href, (actual as URL).href);
    case 'RegExp':
      return (expected as RegExp).toString() === (actual as RegExp).toString()
        ? undefined
        : mismatch(expected, actual);
    default:
      return comparison.compare(expected.valueOf(), actual.valueOf()) && mismatch(expected, actual);
  }
}

function addedToError(error: object): string[] {
  return keys(error).filter((key) => key !== 'stack' && !ERROR_FIELDS.includes(key));
}

function compareBytes(
  expected: object,
  actual: object,
  comparison: Comparison,
): Mismatch | undefined {
  const [wanted, received] = [elementsOf(expected), elementsOf(actual)];
  const { length } = wanted;
  if (length !== received.length) return differentLengths(expected, actual, wanted, received);
  comparison.countSteps(length / ELEMENTS_PER_STEP);
  for (let index = 0; index < length; index++) {
    const one = wanted[index];
    const other = received[index];
    if (one !== other && (one === one || other === other))
      return underStep(index, mismatch(one, other));
  }
  return undefined;
}

/** Whether the elements of `actual`, an array or a Set, pair off with `elements`. */
export function compareUnordered(
  expected: unknown,
  actual: object,
  elements: Iterable<unknown>,
  comparison: Comparison,
): Mismatch | undefined {
  const size = sizeOf(elements);
  if (size !== sizeOf(actual)) return differentSizes(expected, actual, elements);
  comparison.countSteps(size * STEPS_PER_LOOKUP);
  const wanted = [...elements];
  const received = [...(actual as Iterable<unknown>)];
  const index = firstUnpaired(wanted, received, comparison);
  if (index === undefined) return undefined;
  return mismatch(expected, actual, (shown) =>
    describeUnpaired('element', wanted, index, received, shown),
  );
}

function differentSizes(expected: unknown, actual: object, elements: Iterable<unknown>): Mismatch {
  return mismatch(expected, actual, (shown) =>
    describeUnorderedSizes(elements, actual as Iterable<unknown>, shown),
  );
}

function compareMaps(
  expected: AnyMap,
  actual: AnyMap,
  comparison: Comparison,
): Mismatch | undefined {
  comparison.countSteps(Math.max(expected.size, actual.size) * STEPS_PER_LOOKUP);
  const wanted: [unknown, unknown][] = [];
  for (const [key, value] of expected) {
    if (isObject(key)) {
      wanted.push([key, value]);
    } else if (actual.has(key)) {
      const found = comparison.compare(value, actual.get(key));
      if (found && comparison.endsAt({ key }, found)) return found;
    } else {
      return underStep({ key }, mismatch(value, undefined, 'the key is missing'));
    }
  }
  if (wanted.length === 0 && expected.size === actual.size) return undefined;

  // A key that is an object or a matcher may fit several of the entries that are left.
  const left = [...actual].filter(([key]) => isObject(key) || !expected.has(key));
  if (wanted.length === 0) {
    const [key, value] = left[0] as [unknown, unknown];
    return underStep({ key }, mismatch(undefined, value, 'the key is not expected'));
  }
  if (expected.size !== actual.size) return differentSizes(expected, actual, expected);
  const index = firstUnpaired(wanted, left, comparison);
  if (index === undefined) return undefined;
  return mismatch(expected, actual, (shown) =>
    describeUnpaired('entry', wanted, index, left, shown),
  );
}
