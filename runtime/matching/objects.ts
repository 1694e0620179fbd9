import { classAccessorsOf } from './accessors';
import type { Comparison } from './comparison';
import { customVerdict } from './custom-equality';
import { compareElements, compareFields } from './fields';
import { compareInstances, showsNoState } from './instances';
import { builtInName, className, kindOf, prototypeOf, sameClass, type ObjectKind } from './kinds';
import { knownTypeOf } from './known-types';
import { mismatch, mismatchByIdentity, type Mismatch } from './mismatch';

const { keys } = Object;
const { prototype: ARRAY } = Array;

/** Compares two objects that are not the same one, by the rule for their kind. */
export function compareObjects(
  expected: object,
  actual: object,
  partial: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  const kind = kindOf(expected);
  if (kind === 'plain' && partial) return compareFields(expected, actual, 'partial', comparison);
  const actualKind = kindOf(actual);
  if (kind === 'plain' && actualKind === 'plain') {
    return compareFields(expected, actual, 'own', comparison);
  }
  if (kind === 'array' && actualKind === 'array') {
    return prototypeOf(expected) === ARRAY
      ? compareElements(expected as unknown[], actual as unknown[], partial, comparison)
      : compareOtherArrays(expected as unknown[], actual as unknown[], partial, comparison);
  }
  const found = compareByClass(expected, actual, kind, actualKind, comparison);
  return comparison.dataOnly && found?.isByIdentity && kind === actualKind ? undefined : found;
}

/** The expected array is of a subclass, or from another realm. */
function compareOtherArrays(
  expected: unknown[],
  actual: unknown[],
  partial: boolean,
  comparison: Comparison,
): Mismatch | undefined {
  if (builtInName(prototypeOf(expected) ?? expected) !== 'Array') {
    if (!sameClass(expected, actual)) return differentClasses(expected, actual);
    const verdict = prototypeOf(expected) && customVerdict(expected, actual, comparison);
    if (verdict) return verdict === true ? undefined : verdict;
  }
  return compareElements(expected, actual, partial, comparison);
}

function compareByClass(
  expected: object,
  actual: object,
  kind: ObjectKind,
  actualKind: ObjectKind,
  comparison: Comparison,
): Mismatch | undefined {
  const leading = kind === 'plain' ? actualKind : kind;
  if (leading === 'mock' || leading === 'function') {
    return mismatchByIdentity(expected, actual, `${leading}s are compared by identity`);
  }
  // Fake timers put a subclass in the place of Date.
  if (kind === actualKind && (kind === 'Date' || sameClass(expected, actual))) {
    return compareInstances(expected, actual, kind, comparison);
  }
  if (kind === 'plain' && actualKind === 'instance' && keys(actual).length > 0) {
    return compareFields(expected, actual, 'literal', comparison);
  }
  const instance = kind === 'plain' ? actual : expected;
  return hidesState(instance, leading)
    ? showsNoState(expected, actual, instance)
    : differentClasses(expected, actual);
}

function hidesState(value: object, kind: ObjectKind): boolean {
  if (kind !== 'opaque' && (kind !== 'instance' || keys(value).length > 0)) return false;
  return !knownTypeOf(value) && !classAccessorsOf(value).hasEquals;
}

function differentClasses(expected: object, actual: object): Mismatch {
  return mismatch(expected, actual, () => {
    const [wanted, received] = [className(expected), className(actual)];
    return wanted === received
      ? `different classes, both named ${wanted}`
      : `different classes: ${wanted} and ${received}`;
  });
}
