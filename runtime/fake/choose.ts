import { className, ownValue } from '../matching/kinds';
import { kindOfGiven } from './given';
import { tupleRowsOf, memberRowOf, requiredOf, type Rows } from './rows';
import type { ObjectRow, Row } from './table';

// Penalties for a union's alternatives, from the smallest to the largest. The lowest total wins.
const SLIGHT = 1;
/** An undescribed alternative wins if no described one has the given keys. */
const UNDESCRIBED = 1e3;
const UNKNOWN_KEY = 1e4;
const WRONG_MEMBER = 1e7;
const WRONG_KIND = 1e9;

/** Limits on how much of a given value is examined, since it may be cyclic or huge. */
const MAX_DEPTH = 4;
const MAX_ELEMENTS = 20;

/** The first of a union's alternatives that fits `given` best. */
export function chooseAlternative(
  rows: Rows,
  alternatives: readonly number[],
  given: unknown,
): number {
  const penalties = alternatives.map((index) => penalty(rows, index, given, 0));
  return alternatives[penalties.indexOf(Math.min(...penalties))]!;
}

function penalty(rows: Rows, index: number, given: unknown, depth: number): number {
  const row = rows[index]!;
  const kind = kindOfGiven(given);
  if (depth > MAX_DEPTH || row[0] === 'any' || (given === undefined && depth > 0)) return 0;
  if (row[0] === 'union')
    return Math.min(...row[1].map((each) => penalty(rows, each, given, depth)));
  if (row[0] === 'promise') {
    return kind === 'promise' ? 0 : SLIGHT + penalty(rows, row[1], given, depth);
  }
  if (row[0] === 'object' && row[1].base !== undefined) {
    const isPromise = rows[row[1].base]![0] === 'promise';
    if (isPromise || kind !== 'plain') return penalty(rows, row[1].base, given, depth);
  }
  if (kind === 'primitive') return fitsPrimitive(row, given) ? 0 : WRONG_KIND;
  if (kind === 'mockOrMatcher') return 0;

  switch (row[0]) {
    case 'undescribed':
    case 'cut':
      return depth === 0 ? UNDESCRIBED : SLIGHT;
    case 'builtIn':
      if (kind === 'instance') return className(given as object) === row[1] ? 0 : UNDESCRIBED;
      return kind === 'plain' ? UNKNOWN_KEY : WRONG_KIND;
    case 'function':
      return kind === 'function' ? 0 : WRONG_KIND;
    case 'object':
      if (kind === 'plain') return penaltyOfFields(rows, row[1], given as object, depth);
      if (requiredOf(row[1]).some(([key]) => !(key in (given as object)))) return WRONG_MEMBER;
      return kind === 'instance' ? SLIGHT : UNKNOWN_KEY;
    case 'array':
    case 'map': {
      if (kind !== row[0]) return WRONG_KIND;
      return penaltyOfElements(rows, () => row[1], given as unknown[], depth);
    }
    case 'tuple': {
      if (kind !== 'array') return WRONG_KIND;
      const items = given as unknown[];
      const elements = tupleRowsOf(row[1], items.length);
      const lacking = elements.length > items.length ? SLIGHT : 0;
      return lacking + penaltyOfElements(rows, (position) => elements[position], items, depth);
    }
    default:
      return WRONG_KIND;
  }
}

function penaltyOfFields(rows: Rows, row: ObjectRow, given: object, depth: number): number {
  let total = 0;
  for (const key of Object.keys(given)) {
    const member = memberRowOf(row, key);
    const value = ownValue(given, key);
    if (member !== undefined) total += penaltyOfMember(rows, member, value, depth);
    else if (value !== undefined) total += depth === 0 ? UNKNOWN_KEY : SLIGHT;
    if (total >= WRONG_MEMBER) return WRONG_MEMBER;
  }
  return total;
}

function penaltyOfElements(
  rows: Rows,
  elementAt: (position: number) => number | undefined,
  given: { values(): Iterable<unknown> },
  depth: number,
): number {
  let [total, position] = [0, 0];
  for (const item of given.values()) {
    const element = elementAt(position);
    total += element === undefined ? WRONG_MEMBER : penaltyOfMember(rows, element, item, depth);
    if (++position === MAX_ELEMENTS) break;
  }
  return total;
}

function penaltyOfMember(rows: Rows, index: number, given: unknown, depth: number): number {
  return Math.min(WRONG_MEMBER, penalty(rows, index, given, depth + 1));
}

function fitsPrimitive(row: Row, given: unknown): boolean {
  switch (row[0]) {
    case 'literal':
      return given === row[1];
    case 'bigintLiteral':
      return given === BigInt(row[1]);
    case 'template':
      return typeof given === 'string' && given.startsWith(row[2]) && given.endsWith(row[3]);
    default:
      return typeof given === row[0];
  }
}
