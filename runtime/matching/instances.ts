import { gettersOf, classAccessorsOf, type Accessor } from './accessors';
import { compareBuiltIns } from './built-ins';
import { classSourceOf } from './class-source';
import type { Comparison } from './comparison';
import { enumerableSymbols, hasField } from './contents';
import { customVerdict } from './custom-equality';
import { comparableFields, eventSourceKindOf, hasData } from './event-sources';
import { Evidence } from './evidence';
import { compareFields, compareListed } from './fields';
import { builtInName, className, ownValue, prototypeOf, type ObjectKind } from './kinds';
import { knownTypeOf, type KnownType } from './known-types';
import { isObject } from './matcher';
import { mismatch, mismatchByIdentity, withinInstances, type Mismatch } from './mismatch';

const { keys } = Object;
const STEPS_PER_ACCESSOR = 10;
/** The built-in classes that users extend with state of their own. */
const EXTENDED: readonly ObjectKind[] = ['Error', 'Map', 'Set', 'Date'];
const ERROR_PROPERTIES: readonly PropertyKey[] = ['stack', 'message', 'cause', 'errors'];

/** Compares two instances of one class, by the first rule that applies. */
export function compareInstances(
  expected: object,
  actual: object,
  kind: ObjectKind,
  comparison: Comparison,
): Mismatch | undefined {
  const verdict = customVerdict(expected, actual, comparison);
  if (verdict === true) comparison.looseVerdicts++;
  if (verdict) return verdict === true ? undefined : verdict;

  if (kind === 'instance' || kind === 'opaque') {
    const type = knownTypeOf(expected);
    if (type) return compareKnown(expected, actual, type, comparison);
    if (kind === 'opaque') return showsNoState(expected, actual, expected);
    const sourceKind = eventSourceKindOf(expected);
    if (sourceKind && !hasData(expected, sourceKind) && !hasData(actual, sourceKind)) {
      const note = `${sourceKind.name} are compared by identity; pass the same object, or use arg.instanceOf() or defineEquality()`;
      return mismatchByIdentity(expected, actual, note);
    }
  } else if (!EXTENDED.includes(kind) || builtInName(prototypeOf(expected) as object)) {
    return compareBuiltIns(expected, actual, kind, comparison);
  }
  return compareState(expected, actual, kind, comparison);
}

/** What is read of an instance besides its fields. */
function accessorsOf(value: object, kind: ObjectKind): readonly Accessor[] {
  const { getters, methods } = classAccessorsOf(value);
  if (kind === 'instance') return [...gettersOf(value), ...methods];
  // Skip the methods of a Map or a Set, whose results depend on the order of its entries.
  return kind === 'Error'
    ? [...getters.filter(({ name }) => name !== 'stack'), ...methods]
    : getters;
}

/** Whether an instance may have state that its fields do not show. */
function mayHideState(value: object): boolean {
  return (
    classSourceOf(value).mayHideState ||
    Reflect.ownKeys(value).some((key) => !hasField(value, key) && !ERROR_PROPERTIES.includes(key))
  );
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
  kind: ObjectKind,
  comparison: Comparison,
): Mismatch | undefined {
  const { looseVerdicts, hidingInstances } = comparison;
  const found =
    kind === 'instance'
      ? compareOwnFields(expected, actual, comparison)
      : compareBuiltIns(expected, actual, kind, comparison);
  const isLoose = comparison.looseVerdicts > looseVerdicts;
  const located = (inner: Mismatch): Mismatch =>
    isLoose || kind !== 'instance' ? inner : withinInstances(expected, actual, inner);
  if (found) return located(found);

  if (mayHideState(expected) || mayHideState(actual)) comparison.hidingInstances++;
  const hasVisibleState = kind !== 'instance' || hasFields(expected) || hasFields(actual);
  // Where the fields hold all the state, at any depth, the class's code can add nothing to them.
  const isAllSeen = hasVisibleState && comparison.hidingInstances === hidingInstances;
  const accessors = isAllSeen ? [] : accessorsOf(expected, kind);
  // But an `equals` may ask for the very same object in a field.
  const asksEquals =
    classAccessorsOf(expected).hasEquals && (!isAllSeen || holdOtherObjects(expected, actual));
  comparison.countSteps(accessors.length * STEPS_PER_ACCESSOR);

  const evidence = new Evidence(expected, actual, isLoose, comparison);
  let difference: Mismatch | undefined;
  for (const accessor of accessors) difference ??= evidence.fromAccessor(accessor);
  if (asksEquals) difference ??= evidence.fromEquals();
  if (difference) return located(difference);
  return hasVisibleState || evidence.coversState
    ? undefined
    : showsNoState(expected, actual, expected);
}

function holdOtherObjects(expected: object, actual: object): boolean {
  return Reflect.ownKeys(expected).some((key) => {
    const field = ownValue(expected, key);
    return isObject(field) && field !== ownValue(actual, key);
  });
}

function compareOwnFields(
  expected: object,
  actual: object,
  comparison: Comparison,
): Mismatch | undefined {
  return eventSourceKindOf(expected)
    ? compareListed(expected, actual, comparableFields, 'own', comparison)
    : compareFields(expected, actual, 'own', comparison);
}

function hasFields(value: object): boolean {
  return keys(value).length > 0 || enumerableSymbols(value).length > 0;
}
