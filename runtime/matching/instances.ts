import { gettersOf, membersOf, readAll, type Accessor } from './accessors';
import { compareBuiltIns } from './built-ins';
import type { Comparison } from './comparison';
import { enumerableSymbols } from './contents';
import { customVerdict } from './custom-equality';
import { addedData, comparableFields, familyOf } from './event-sources';
import { Evidence } from './evidence';
import { compareFields, compareListed } from './fields';
import { builtInName, className, prototypeOf, type Kind } from './kinds';
import { knownTypeOf, type KnownType } from './known-types';
import { mismatch, mismatchByIdentity, within, type Mismatch } from './mismatch';

const { keys } = Object;
const STEPS_PER_ACCESSOR = 10;
/** The built-in classes that users extend with state of their own. */
const EXTENDED: readonly Kind[] = ['Error', 'Map', 'Set', 'Date'];

/** Compares two instances of one class, by the first rule that applies. */
export function compareInstances(
  expected: object,
  actual: object,
  kind: Kind,
  comparison: Comparison,
): Mismatch | undefined {
  const verdict = customVerdict(expected, actual, comparison);
  if (verdict === true) comparison.looseVerdicts++;
  if (verdict) return verdict === true ? undefined : verdict;

  if (kind === 'instance' || kind === 'opaque') {
    const type = knownTypeOf(expected);
    if (type) return compareKnown(expected, actual, type, comparison);
    if (kind === 'opaque') return showsNoState(expected, actual, expected);
    const family = familyOf(expected);
    if (family && [expected, actual].every((each) => addedData(each, family).length === 0)) {
      const note = `${family.name} are compared by identity; pass the same object, or use arg.instanceOf() or defineEquality()`;
      return mismatchByIdentity(expected, actual, note);
    }
  } else if (!EXTENDED.includes(kind) || builtInName(prototypeOf(expected) as object)) {
    return compareBuiltIns(expected, actual, kind, comparison);
  }
  return compareState(expected, actual, kind, comparison);
}

/** What is read of an instance besides its fields. */
export function accessorsOf(value: object, kind: Kind): readonly Accessor[] {
  const { getters, methods } = membersOf(value);
  // An error's toJSON tends to include its stack.
  if (kind !== 'instance') return getters.filter(({ name }) => name !== 'stack');
  return methods.length === 0 ? gettersOf(value) : [...gettersOf(value), ...methods];
}

export function showsNoState(expected: object, actual: object, hidden: object): Mismatch {
  return mismatchByIdentity(
    expected,
    actual,
    () =>
      `without defineEquality(), ${className(hidden)} shows no state, so it is compared by identity; ` +
      'pass the same object, or use arg.partial() or arg.that()',
  );
}

function compareKnown(
  expected: object,
  actual: object,
  { text, properties }: KnownType,
  comparison: Comparison,
): Mismatch | undefined {
  if (text && text(expected as never) !== text(actual as never)) return mismatch(expected, actual);
  return compareListed(expected, actual, properties, 'literal', comparison);
}

function compareState(
  expected: object,
  actual: object,
  kind: Kind,
  comparison: Comparison,
): Mismatch | undefined {
  const accessors = accessorsOf(expected, kind);
  comparison.spend(accessors.length * STEPS_PER_ACCESSOR);
  // Read first, or an instance that was compared before would differ by its caches.
  const wanted = readAll(expected, accessors);
  const received = readAll(actual, accessors);

  const { looseVerdicts } = comparison;
  let found =
    kind === 'instance'
      ? compareOwnFields(expected, actual, comparison)
      : compareBuiltIns(expected, actual, kind, comparison);
  const isLoose = comparison.looseVerdicts > looseVerdicts;
  let isVouched = kind !== 'instance' || hasFields(expected) || hasFields(actual);
  const { hasEquals } = membersOf(expected);
  if (accessors.length === 0 && !hasEquals) {
    return found ?? (isVouched ? undefined : showsNoState(expected, actual, expected));
  }

  const evidence = new Evidence(expected, actual, isLoose, comparison);
  for (let index = 0; index < accessors.length && !found; index++) {
    found = evidence.fromAccessor(accessors[index] as Accessor, wanted[index], received[index]);
  }
  if (hasEquals) found ??= evidence.fromEquals();
  if (found) return isLoose || kind !== 'instance' ? found : within(expected, actual, found);
  isVouched ||= evidence.vouches;
  return isVouched ? undefined : showsNoState(expected, actual, expected);
}

function compareOwnFields(
  expected: object,
  actual: object,
  comparison: Comparison,
): Mismatch | undefined {
  return familyOf(expected)
    ? compareListed(expected, actual, comparableFields, 'own', comparison)
    : compareFields(expected, actual, 'own', comparison);
}

function hasFields(value: object): boolean {
  return keys(value).length > 0 || enumerableSymbols(value).length > 0;
}
