import type { RowsByKey, ObjectRow, Row, TupleRow } from './table';

const { hasOwn } = Object;

export type Rows = readonly Row[];

const requiredByRow = new WeakMap<ObjectRow, readonly (readonly [string, number])[]>();

/** The key and row of each required member. Cached, as listing a large object's keys is slow. */
export function requiredOf(row: ObjectRow): readonly (readonly [string, number])[] {
  if (!requiredByRow.has(row)) requiredByRow.set(row, Object.entries(row.required));
  return requiredByRow.get(row)!;
}

/** The row of the member `key`, if the type has one. */
export function memberRowOf(row: ObjectRow, key: string | symbol): number | undefined {
  if (typeof key === 'symbol') return undefined;
  const byNumber = String(Number(key)) === key ? row.numberIndex : undefined;
  return fieldOf(row.required, key) ?? fieldOf(row.optional, key) ?? byNumber ?? row.stringIndex;
}

function fieldOf(fields: RowsByKey | undefined, key: string): number | undefined {
  return fields && hasOwn(fields, key) ? fields[key] : undefined;
}

/** The row of each element of a tuple for which `count` elements are given. */
export function tupleRowsOf(row: TupleRow, count: number): (number | undefined)[] {
  const { leading, required, rest, trailing } = row;
  const length = Math.max(required, count - trailing.length);
  return [...Array.from({ length }, (_, position) => leading[position] ?? rest), ...trailing];
}

export function allowsUndefined(rows: Rows, index: number): boolean {
  const row = rows[index]!;
  if (row[0] === 'union') return row[1].some((each) => allowsUndefined(rows, each));
  return row[0] === 'undefined' || row[0] === 'any';
}
