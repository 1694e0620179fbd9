import { isMissingFunction } from './brand';
import { emptyBuiltIn } from './built-ins';
import { failPastLimit, missingFunction } from './failures';
import type { FakePath } from './path';
import { tupleRowsOf, requiredOf, type Rows } from './rows';
import type { ObjectRow, Row } from './table';

const { defineProperty } = Object;
const { defineProperty: tryToDefine } = Reflect;

/**
 * Past this many members, values of one type share one object, or a DOM node would take seconds.
 */
const MAX_SEPARATE_MEMBERS = 2000;

/** An object or a tuple whose members may have yet to be made. */
interface Container {
  readonly row: Row;
  value: object;
  readonly path: FakePath;
  readonly outer: Container | undefined;
}

/** Makes the empty values that one given object lacks. Call `finish` after the last. */
export class EmptyValues {
  private readonly unfilled: Container[] = [];
  private readonly latest = new Map<Row, object>();
  private members = 0;

  constructor(private readonly rows: Rows) {}

  /** Gives `owner` an empty value under the last key of `path`. */
  add(owner: object, index: number, path: FakePath, outer?: Container): void {
    const key = path.key as PropertyKey;
    const limit = this.limitAt(index);
    if (limit === undefined) return setMember(owner, key, this.make(index, path, outer));
    const get = (): never => {
      throw failPastLimit(path, limit, get);
    };
    const set = (value: unknown): void => setMember(owner, key, value);
    defineProperty(owner, key, { get, set, configurable: true });
  }

  addSymbols(owner: object, { symbols }: ObjectRow, parent: FakePath, outer?: Container): void {
    for (const name in symbols) {
      const key = Symbol[name as 'iterator'] as symbol | undefined;
      if (key === undefined || key in owner) continue;
      // Runners iterate whatever is iterable to compare it, so this one function must work.
      if (key === Symbol.iterator) setMember(owner, key, noElements, false);
      else this.add(owner, symbols[name]!, { parent, key }, outer);
    }
  }

  make(index: number, path: FakePath, outer?: Container): unknown {
    const row = this.rows[index]!;
    switch (row[0]) {
      case 'string':
        return '';
      case 'number':
        return 0;
      case 'bigint':
        return 0n;
      case 'symbol':
        return Symbol.for('fake');
      case 'literal':
      case 'template':
        return row[1];
      case 'bigintLiteral':
        return BigInt(row[1]);
      case 'function':
        return missingFunction(path);
      case 'builtIn':
        return emptyBuiltIn(row[1]);
      case 'union':
        return this.make(row[1][0]!, path, outer);
      case 'array':
        return [];
      case 'map':
        return new Map();
      case 'promise':
        return Promise.resolve(this.make(row[1], path, outer));
      case 'tuple':
      case 'object':
        return this.container(row, path, outer);
      default:
        return undefined;
    }
  }

  /** Fills level by level, so that only parts far from the root are ever shared. */
  finish(): void {
    for (const container of this.unfilled) {
      const { row, value, path: parent } = container;
      if (row[0] === 'tuple') {
        tupleRowsOf(row[1], 0).forEach((index, key) => {
          this.add(value, index!, { parent, key }, container);
        });
      } else if (row[0] === 'object') {
        for (const [key, index] of requiredOf(row[1])) {
          this.add(value, index, { parent, key }, container);
        }
        this.addSymbols(value, row[1], parent, container);
      }
    }
  }

  private container(row: Row, path: FakePath, outer: Container | undefined): object {
    // A type that requires itself becomes a cycle.
    for (let each = outer; each; each = each.outer) if (each.row === row) return each.value;
    const shared = this.members > MAX_SEPARATE_MEMBERS && this.latest.get(row);
    if (shared) return shared;

    const base = row[0] === 'object' ? row[1].base : undefined;
    const container: Container = { row, value: row[0] === 'tuple' ? [] : {}, path, outer };
    if (base !== undefined) container.value = this.make(base, path, container) as object;
    this.members += row[0] === 'object' ? requiredOf(row[1]).length : 1;
    this.latest.set(row, container.value);
    this.unfilled.push(container);
    return container.value;
  }

  /** The size limit that cut this row from the table, if one did. */
  private limitAt(index: number): string | undefined {
    const row = this.rows[index]!;
    if (row[0] === 'union') return this.limitAt(row[1][0]!);
    if (row[0] === 'promise') return this.limitAt(row[1]);
    return row[0] === 'cut' ? row[1] : undefined;
  }
}

function* noElements(): Generator<never> {}

/** A missing function is not enumerable, which keeps it out of `toEqual`, snapshots and clones. */
export function setMember(
  owner: object,
  key: PropertyKey,
  value: unknown,
  enumerable = typeof key === 'number' || !isMissingFunction(value),
): void {
  // Assigning is several times faster, but would run a setter such as `__proto__`.
  if (enumerable && !(key in owner)) (owner as Record<PropertyKey, unknown>)[key] = value;
  else tryToDefine(owner, key, { value, enumerable, writable: true, configurable: true });
}
