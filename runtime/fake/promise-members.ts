import { memberRowOf, type Rows } from './rows';
import type { ObjectRow } from './table';

const { getOwnPropertyDescriptor } = Object;
const { defineProperty, ownKeys } = Reflect;

/**
 * Splits what is given for a promise that has members of its own, as an SDK's page of results has.
 * A member that the promised value has too goes to that value.
 */
export function splitPromiseMembers(
  rows: Rows,
  row: ObjectRow,
  given: object,
): { members: object; value: object | undefined } {
  const isOwn = (key: string | symbol): boolean =>
    hasMember(rows, ['object', row], key) && !hasMember(rows, rows[row.base!]!, key);
  const keys = ownKeys(given);
  if (!keys.some(isOwn)) return { members: {}, value: given };
  const [members, value] = [{}, {}];
  for (const key of keys) {
    defineProperty(isOwn(key) ? members : value, key, getOwnPropertyDescriptor(given, key)!);
  }
  return { members, value: keys.every(isOwn) ? undefined : value };
}

function hasMember(rows: Rows, row: Rows[number], key: string | symbol): boolean {
  if (row[0] === 'promise') return hasMember(rows, rows[row[1]]!, key);
  if (row[0] === 'union') return row[1].some((each) => hasMember(rows, rows[each]!, key));
  if (row[0] !== 'object') return false;
  if (typeof key === 'string') return memberRowOf(row[1], key) !== undefined;
  return Object.keys(row[1].symbols ?? {}).some((name) => Symbol[name as 'iterator'] === key);
}
