import type * as TS from '../checker/api';
import type { MemberModel, ShapeModel, ShapeTree } from '../model/model';
import type { TypeContext } from './context';
import { typeOfMember } from './member-types';
import { type ShapeOptions, describeShape, isPlainFunction } from './members';
import { hasBehaviour, isCallable, objectTypeOf } from './behaviour';

/** The limits that docs/any-type.md states. */
const MAX_TYPES = 5000;
const MAX_REPEATS = 10;
const MAX_LOOK_UPS = 100;

interface Branch {
  readonly type: TS.Type;
  readonly parent?: Branch;
}

/** A type with all the types below it that have behaviour. */
export function describeDeep(context: TypeContext, options: ShapeOptions): ShapeTree {
  return describeTree(context, options, (type) => hasBehaviour(context, type));
}

/** A type with the classes that it holds, and the functions that have members, as a module does. */
export function describeWithCallables(context: TypeContext, options: ShapeOptions): ShapeTree {
  return describeTree(context, options, (type, { parent }) => !parent && isCallable(type));
}

/** Breadth first, so that a limit cuts what lies furthest from the root. */
function describeTree(
  context: TypeContext,
  options: ShapeOptions,
  isNested: (type: TS.Type, parent: Branch) => boolean,
): ShapeTree {
  const branches: Branch[] = [];
  const indexes = new Map<TS.Type, number>();

  function nest(property: TS.Symbol, parent: Branch): MemberModel['nested'] {
    const type = objectTypeOf(context, typeOfMember(context, property));
    if (!type || isPlainFunction(context, type) || !isNested(type, parent)) return undefined;
    // Through `window`, any element would lead to the prototype of every class of the DOM.
    if (property.name === 'prototype') return 'cut';
    if (!indexes.has(type)) {
      if (branches.length >= MAX_TYPES || repeatsOf(type, parent) >= MAX_REPEATS) return 'cut';
      indexes.set(type, branches.push({ type, parent }) - 1);
    }
    return indexes.get(type);
  }

  const nestIn = (parent: Branch): ShapeOptions => ({ nest: (property) => nest(property, parent) });

  const root = describeShape(context, { ...options, ...nestIn({ type: context.type }) });
  const nested: ShapeModel[] = [];
  const allowance = { lookUps: MAX_LOOK_UPS };
  // The list grows as its types are described.
  for (const branch of branches) {
    nested.push(describeShape({ ...context, type: branch.type, allowance }, nestIn(branch)));
  }
  return { ...root, nested };
}

/** How many types on the way from the root come from the same generic declaration as `type`. */
function repeatsOf(type: TS.Type, parent: Branch | undefined): number {
  const genericOf = (each: TS.Type): unknown =>
    each.aliasSymbol ?? (each.isIntersection() ? genericOf(each.types[0]!) : each.getSymbol());
  let count = 0;
  for (let step = parent; step; step = step.parent) {
    if (genericOf(step.type) === genericOf(type)) count += 1;
  }
  return count;
}
