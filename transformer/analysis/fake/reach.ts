import type * as TS from '../../checker/api';
import type { Context } from '../context';
import { givenPartsOf, isOpaque, mayBeMeant } from './given';
import { type SlotPart, partsOf } from './parts';
import { type FakeShape, leafRowOf, shapeOf } from './shapes';
import { type Slot, alternativesIn } from './slots';
import { plainAlternativesOf } from './type-kinds';

/** A generic type is described until it is nested in itself this often. */
const MAX_NESTING = 10;
const MAX_TYPES = 5000;

/** An object type that some call needs. */
export interface Described {
  readonly type: TS.Type;
  readonly shape: FakeShape;
  readonly parts: readonly SlotPart[];
  /** The type through which it was first reached. */
  readonly outer: Described | undefined;
  /** The types of what is given for it, as far as they have been followed. */
  readonly given: Set<TS.Type>;
}

/**
 * Finds the object types that a table must describe: those that an empty value requires, and
 * those for which something partial may be given. All else that a type mentions stays unread,
 * which for a DOM element or a Stripe resource is nearly everything.
 */
export class Reach {
  readonly described = new Map<TS.Type, Described>();
  /** The types that are needed but lie past a limit, with that limit in words. */
  readonly cut = new Map<TS.Type, string>();
  /** Taken in order, so that what is cut lies far from the root. */
  private readonly steps: (() => void)[] = [];
  private readonly alternatives = new Map<Slot, readonly TS.Type[]>();

  constructor(
    private readonly context: Context,
    root: Slot,
    given: readonly TS.Type[],
  ) {
    this.require(root, undefined);
    for (const type of given) this.give(root, type, undefined);
    for (const step of this.steps) step();
  }

  alternativesIn(slot: Slot): readonly TS.Type[] {
    let found = this.alternatives.get(slot);
    if (!found) this.alternatives.set(slot, (found = alternativesIn(this.context, slot)));
    return found;
  }

  private require(slot: Slot, outer: Described | undefined): void {
    this.describe(this.alternativesIn(slot)[0]!, slot, outer);
  }

  private give(slot: Slot, given: TS.Type, outer: Described | undefined): void {
    const { context } = this;
    const alternatives = this.alternativesIn(slot);
    const objects = alternatives.filter((each) => !leafRowOf(context, each));
    if (objects.length === 0) return;
    for (const type of plainAlternativesOf(context, given)) {
      // A value of the very type is complete already.
      if (alternatives.includes(type) && !isOpaque(context, type)) continue;
      for (const alternative of mayBeMeant(context, objects, type)) {
        const described = this.describe(alternative, slot, outer);
        if (described) this.follow(described, type);
      }
    }
  }

  private follow(described: Described, type: TS.Type): void {
    const { context } = this;
    const anything = context.checker.getAnyType();
    // The type of what is given may expand without end too.
    const isAnything = isOpaque(context, type) || described.given.size > MAX_TYPES;
    const given = isAnything ? anything : type;
    if (described.given.has(given) || described.given.has(anything)) return;
    described.given.add(given);
    this.steps.push(() => {
      for (const part of described.parts) {
        const types = isAnything ? [anything] : givenPartsOf(context, given, part);
        for (const each of types) this.give(part, each, described);
      }
    });
  }

  private describe(type: TS.Type, slot: Slot, outer: Described | undefined): Described | undefined {
    const { context } = this;
    const known = this.described.get(type);
    if (known || leafRowOf(context, type)) return known;
    const isFull = this.described.size >= MAX_TYPES;
    if (isFull || nestingOf(type, outer) >= MAX_NESTING) {
      const nesting = `${MAX_NESTING} levels of a generic type inside itself`;
      this.cut.set(type, isFull ? `${MAX_TYPES} object types` : nesting);
      return undefined;
    }
    const shape = shapeOf(context, type);
    const parts = partsOf(context, type, shape, slot.sources);
    const described: Described = { type, shape, parts, outer, given: new Set() };
    this.described.set(type, described);
    this.steps.push(() => {
      for (const part of parts) if (part.isRequired) this.require(part, described);
    });
    return described;
  }
}

/** How many of the types on the way to `type` come from the same declaration. */
function nestingOf(type: TS.Type, outer: Described | undefined): number {
  const origin = originOf(type);
  let count = 0;
  for (let each = outer; each; each = each.outer) if (originOf(each.type) === origin) count++;
  return count;
}

function originOf(type: TS.Type): unknown {
  if (type.isIntersection()) return type.aliasSymbol ?? originOf(type.types.at(-1)!);
  return type.getSymbol() ?? (type as Partial<TS.TypeReference>).target ?? type;
}
