// The fields that hold values by name: query, headers, cookies and form.
import { validateHeaderName } from 'node:http';
import { mismatch } from '../../core';
import type { Comparison } from '../../matching/comparison';
import type { Mismatch } from '../../matching/mismatch';
import { fieldsOf, isAnyMatcher, type Refuse } from '../check-fields';
import { recordOf, valuesOf, type NamedField, type Pairs } from '../request/named-values';
import { readLogic } from './logic';
import { FieldMatcher, converting, categoryOf, nameOf, operandsOf, shownOf } from './matchers';
import { readValues, type ExpectedValues } from './values';

/** Reads a whole field. Inside `arg.eq`, which sets `isExact`, other names are forbidden. */
export function readByName(
  expected: unknown,
  field: NamedField,
  refuse: Refuse,
  isExact = false,
): unknown {
  const category = categoryOf(expected);
  if (category === 'logic') {
    const isEq = nameOf(expected) === 'eq';
    return readLogic(expected, (each) => readByName(each, field, refuse, isExact || isEq));
  }
  if (nameOf(expected) === 'partial') return readByName(operandsOf(expected)[0], field, refuse);
  if (isAnyMatcher(expected) && category === undefined) {
    return converting<Pairs<unknown>>(expected, (pairs) => recordOf(field, pairs));
  }

  const given = fieldsOf(expected, `The ${field} field`, "{ name: 'value' }", refuse);
  const wanted = Object.entries(given).map(([written, value]) => {
    const name = field === 'headers' ? readHeaderName(written, refuse) : written;
    return [name, readValues(value, field, name, refuse)] as const;
  });
  const shown = Object.fromEntries(wanted.map(([name, { matcher }]) => [name, shownOf(matcher)]));
  return new FieldMatcher<Pairs<unknown>>(
    shown,
    (pairs, comparison) =>
      compareWanted(wanted, pairs, comparison) ??
      (isExact ? findOther(shown, recordOf(field, pairs), comparison) : undefined),
  );
}

function compareWanted(
  wanted: readonly (readonly [string, ExpectedValues])[],
  pairs: Pairs<unknown>,
  comparison: Comparison,
): Mismatch | undefined {
  for (const [name, expected] of wanted) {
    const found = expected.compare(valuesOf(pairs, name), comparison);
    if (found && comparison.endsAt(name, found)) return found;
  }
  return undefined;
}

function findOther(wanted: object, sent: object, comparison: Comparison): Mismatch | undefined {
  for (const [name, value] of Object.entries(sent)) {
    if (Object.hasOwn(wanted, name)) continue;
    const found = mismatch(undefined, value, 'arg.eq() forbids other names');
    if (comparison.endsAt(name, found)) return found;
  }
  return undefined;
}

function readHeaderName(name: string, refuse: Refuse): string {
  try {
    validateHeaderName(name);
  } catch {
    refuse(`No request can have a header "${name}". Remove what HTTP forbids in a name.`);
  }
  return name.toLowerCase();
}
