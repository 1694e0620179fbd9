import type { Boundary } from '../failures/location';
import { MISSING } from './brand';
import { chooseAlternative } from './choose';
import { EmptyValues, setMember } from './empty';
import { failPastLimit } from './failures';
import { kindOfGiven, mayBePartial } from './given';
import type { FakePath } from './path';
import { splitPromiseMembers } from './promise-members';
import { allowsUndefined, tupleRowsOf, memberRowOf, requiredOf, type Rows } from './rows';
import type { ObjectRow, Row } from './table';

const { getOwnPropertyDescriptor, hasOwn } = Object;
const { defineProperty, deleteProperty, ownKeys } = Reflect;
const { isArray } = Array;

const ANY: Row = ['any'];
const NO_MEMBERS: ObjectRow = { required: {} };

/** What `fake` has returned. One that is given to another is kept, as an instance is. */
export const fakes = new WeakSet<object>();

/** Makes one fake: a copy of what is given, with empty values for what it lacks. */
export class Completion {
  /** The copies under way, so that a cycle in what is given becomes one in the fake. */
  private readonly copies = new Map<Row, Map<unknown, object>>();
  /**
   * After a cycle, finished copies are reused too, or a dense graph would be copied along every
   * path.
   */
  private hasMetCycle = false;

  constructor(
    private readonly rows: Rows,
    private readonly boundary: Boundary,
  ) {}

  /** `index` is missing where the type says nothing of the value. */
  complete(index: number | undefined, given: unknown, path: FakePath): unknown {
    const { rows } = this;
    if (given === undefined) {
      const isMeant = index === undefined || (path.parent && allowsUndefined(rows, index));
      return isMeant ? undefined : this.empty(index, path);
    }
    const row = index === undefined ? ANY : rows[index]!;
    if (row[0] === 'union')
      return this.complete(chooseAlternative(rows, row[1], given), given, path);

    const kind = kindOfGiven(given);
    const base = row[0] === 'object' ? row[1].base : undefined;
    const isPromised = (base === undefined ? row : rows[base]!)[0] === 'promise';
    if (isPromised ? kind === 'promise' : !mayBePartial(kind)) return given;
    if (row[0] === 'promise') return Promise.resolve(this.complete(row[1], given, path));
    if (row[0] === 'object' && base !== undefined && (isPromised || kind !== 'plain')) {
      const { members, value } =
        kind === 'plain'
          ? splitPromiseMembers(rows, row[1], given as object)
          : { members: {}, value: given };
      return this.fill(this.complete(base, value, path) as object, row[1], members, path);
    }
    if (path.parent && isCompleteFake(given as object, row)) return given;
    if (row[0] === 'cut') throw failPastLimit(path, row[1], this.boundary);
    const known = this.copies.get(row)?.get(given);
    if (known) this.hasMetCycle = true;
    return known ?? this.copy(row, index, given as object, path);
  }

  private copy(row: Row, index: number | undefined, given: object, parent: FakePath): object {
    const kind = kindOfGiven(given);
    const base = row[0] === 'builtIn' ? index : row[0] === 'object' ? row[1].base : undefined;
    let copy: object = kind === 'array' ? [] : kind === 'map' ? new Map() : {};
    if (kind === 'plain' && base !== undefined) copy = this.empty(base, parent) ?? copy;
    // A function that is given fields must count in a comparison.
    if (typeof copy === 'function') deleteProperty(copy, MISSING);

    const copies = this.copies.get(row) ?? new Map<unknown, object>();
    this.copies.set(row, copies.set(given, copy));
    if (kind === 'array') {
      const items = given as unknown[];
      const content = row[0] === 'array' ? row[1] : undefined;
      const tuple = row[0] === 'tuple' ? tupleRowsOf(row[1], items.length) : undefined;
      for (let key = 0; key < (tuple ?? items).length; key++) {
        (copy as unknown[]).push(
          this.complete(tuple?.[key] ?? content, items[key], { parent, key }),
        );
      }
    } else if (kind === 'map') {
      const content = row[0] === 'map' ? row[1] : undefined;
      for (const [inMap, item] of given as Map<unknown, unknown>) {
        const value = this.complete(content, item, { parent, key: { inMap } });
        (copy as Map<unknown, unknown>).set(inMap, value);
      }
    } else {
      this.fill(copy, row[0] === 'object' ? row[1] : NO_MEMBERS, given, parent);
    }
    if (!this.hasMetCycle) copies.delete(given);
    return copy;
  }

  /** Required members come first and in their declared order, whatever is given. */
  private fill(copy: object, row: ObjectRow, given: object, parent: FakePath): object {
    const empty = new EmptyValues(this.rows);
    const take = (key: string | symbol): void => {
      const property = getOwnPropertyDescriptor(given, key)!;
      if (!('value' in property)) return void defineProperty(copy, key, property);
      const isUnset = property.value === undefined && !hasOwn(row.required, key);
      const index = isUnset ? undefined : memberRowOf(row, key);
      const value = this.complete(index, property.value, { parent, key });
      setMember(copy, key, value, property.enumerable ? undefined : false);
    };
    for (const [key, index] of requiredOf(row)) {
      if (hasOwn(given, key)) take(key);
      else if (!isArray(copy) || !hasOwn(copy, key)) empty.add(copy, index, { parent, key });
    }
    for (const key of ownKeys(given)) if (!hasOwn(row.required, key)) take(key);
    empty.addSymbols(copy, row, parent);
    empty.finish();
    return copy;
  }

  private empty(index: number, path: FakePath): object | undefined {
    const empty = new EmptyValues(this.rows);
    const value = empty.make(index, path);
    empty.finish();
    return value as object | undefined;
  }
}

function isCompleteFake(given: object, row: Row): boolean {
  if (!fakes.has(given)) return false;
  return row[0] !== 'object' || requiredOf(row[1]).every(([key]) => key in given);
}
