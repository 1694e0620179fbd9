import { compareBuiltIns } from './built-ins';
import type { Comparison } from './comparison';
import { compareElements, compareFields } from './fields';
import { builtInName, className, kindOf, prototypeOf, sameClass, type Kind } from './kinds';
import { mismatch, type Mismatch } from './mismatch';

const { keys } = Object;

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
    return sameClass(expected, actual) || builtInName(prototypeOf(expected) ?? expected) === 'Array'
      ? compareElements(expected as unknown[], actual as unknown[], partial, comparison)
      : differentClasses(expected, actual);
  }
  if (hidesState(expected, kind)) return byIdentity(expected, actual, expected, kind);
  if (kind === 'plain') {
    if (hidesState(actual, actualKind)) return byIdentity(expected, actual, actual, actualKind);
    if (actualKind === 'instance') return compareFields(expected, actual, 'literal', comparison);
  }
  // Fake timers put a subclass in the place of Date.
  if (kind !== actualKind || (kind !== 'Date' && !sameClass(expected, actual))) {
    return differentClasses(expected, actual);
  }
  return kind === 'instance'
    ? compareFields(expected, actual, 'own', comparison)
    : compareBuiltIns(expected, actual, kind, comparison);
}

function hidesState(value: object, kind: Kind): boolean {
  if (kind === 'instance') return keys(value).length === 0;
  return kind === 'mock' || kind === 'function' || kind === 'opaque';
}

function byIdentity(expected: object, actual: object, hidden: object, kind: Kind): Mismatch {
  return mismatch(expected, actual, () =>
    kind === 'mock' || kind === 'function'
      ? `${kind}s are compared by identity`
      : `${className(hidden)} shows no state, so it is compared by identity; ` +
        'pass the same object, or use arg.partial() or arg.that()',
  );
}

function differentClasses(expected: object, actual: object): Mismatch {
  return mismatch(expected, actual, () => {
    const [wanted, received] = [className(expected), className(actual)];
    return wanted === received
      ? `different classes, both named ${wanted}`
      : `different classes: ${wanted} and ${received}`;
  });
}
