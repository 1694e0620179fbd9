import { Comparison } from './comparison';
import { kindOf, ownValue, type ObjectKind } from './kinds';
import { isAsymmetric, isObject, ruleOf } from './matcher';
import type { Mismatch } from './mismatch';
import { compareObjects } from './objects';
import { originals } from './originals';
import { copiedKeys, shallowCopy } from './shallow-copy';

/** A proxy can make a value endless. Objects past this count stay by reference. */
const MAX_OBJECTS = 1_000_000;
/** Deeper objects wait in a list, which keeps the call stack short. */
const DEFER_DEPTH = 100;

/**
 * A deep copy that equals `value` and prints like it. Any part for which there is no such copy
 * stays by reference. Never throws.
 */
export function copyValue(value: unknown): unknown {
  return isObject(value) ? new Copier().copyWhole(value) : value;
}

class Copier {
  private readonly copies = new Map<object, object>();
  private readonly deferred: [object, ObjectKind][] = [];
  private depth = 0;

  copyWhole(value: object): unknown {
    const copy = this.copy(value);
    for (let next = this.deferred.pop(); next; next = this.deferred.pop()) {
      try {
        this.copyParts(...next);
      } catch {
        // Its remaining parts stay by reference.
      }
    }
    return copy;
  }

  private readonly copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const known = this.copies.get(value);
    if (known || this.copies.size >= MAX_OBJECTS) return known ?? value;
    let copy: object | undefined;
    this.depth++;
    try {
      copy = isAsymmetric(value) ? this.copyMatcher(value) : this.copyObject(value);
    } catch {
      // What cannot be read is reported when it is compared.
    }
    this.depth--;
    this.copies.set(value, copy ?? value);
    if (copy) originals.set(copy, originals.get(value) ?? value);
    return copy ?? value;
  };

  private copyMatcher(matcher: object): object | undefined {
    return this.depth < 2 * DEFER_DEPTH ? ruleOf(matcher)?.copy?.(this.copy) : undefined;
  }

  private copyObject(value: object): object | undefined {
    const kind = kindOf(value);
    const copy = shallowCopy(value, kind);
    if (!copy || !this.isFaithful(copy, value, kind)) return undefined;
    this.copies.set(value, copy);
    if (this.depth >= DEFER_DEPTH) {
      this.deferred.push([copy, kind]);
      return copy;
    }
    this.copyParts(copy, kind);
    // An `equals` may compare a field by identity.
    return this.isFaithful(copy, value, kind) ? copy : undefined;
  }

  /** Replaces what a shallow copy holds with copies. */
  private copyParts(copy: object, kind: ObjectKind): void {
    if (kind === 'array') {
      const items = copy as unknown[];
      for (let index = 0; index < items.length; index++) {
        if (isObject(items[index])) items[index] = this.copy(items[index]);
      }
    } else if (kind === 'Map') {
      const entries = [...(copy as Map<unknown, unknown>)].map((entry) => entry.map(this.copy));
      Map.prototype.clear.call(copy);
      for (const [key, item] of entries) Map.prototype.set.call(copy, key, item);
    } else if (kind === 'Set') {
      const elements = [...(copy as Set<unknown>)].map(this.copy);
      Set.prototype.clear.call(copy);
      for (const element of elements) Set.prototype.add.call(copy, element);
    }
    for (const key of copiedKeys(copy, kind)) {
      const value = ownValue(copy, key);
      if (isObject(value)) Object.defineProperty(copy, key, { value: this.copy(value) });
    }
  }

  private isFaithful(copy: object, value: object, kind: ObjectKind): boolean {
    if (kind === 'plain' || kind === 'array' || kind === 'bytes') return true;
    return !compareObjects(copy, value, false, new CopyComparison(this.copies));
  }
}

/** Treats each copied part as equal to its original, since it was checked when it was made. */
class CopyComparison extends Comparison {
  constructor(private readonly copies: ReadonlyMap<unknown, object>) {
    super();
  }

  override compare(copy: unknown, value: unknown, partial?: boolean): Mismatch | undefined {
    if (isObject(copy) && this.copies.get(value) === copy) return undefined;
    return super.compare(copy, value, partial);
  }
}
