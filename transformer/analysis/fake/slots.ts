import type * as TS from '../../checker/api';
import type { Context } from '../context';
import { inWrittenOrder, sourceOf } from './order';
import { isPromise, plainAlternativesOf } from './type-kinds';

/** A place that holds a value: a member, an element or the root. */
export interface Slot {
  readonly type: TS.Type;
  /** The text that may tell the order of a union here, nearest first. */
  readonly sources: readonly TS.Node[];
  /** Set where only some of the type's alternatives are meant. */
  readonly alternatives?: readonly TS.Type[];
}

/** The alternatives of a slot. An empty value takes the first. */
export function alternativesIn(context: Context, slot: Slot): readonly TS.Type[] {
  if (slot.alternatives) return slot.alternatives;
  const { type, sources } = slot;
  const { TypeFlags } = context.ts;
  const all = plainAlternativesOf(context, type);
  if (all.length === 1) return all;

  const having = (flags: TS.TypeFlags): TS.Type[] => all.filter((each) => each.flags & flags);
  const values = all.filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.VoidLike)));
  const alias = sourceOf(type.aliasSymbol?.declarations?.[0]);
  const texts = alias ? [...sources.slice(0, 1), alias, ...sources.slice(1)] : sources;
  const ordered = values.length > 1 ? inWrittenOrder(context, values, texts) : values;
  // What an async function may return is `T | PromiseLike<T>`, and the value itself is meant.
  const promises = ordered.filter((each) => isPromise(context, each));
  return [
    ...having(TypeFlags.Null),
    ...having(TypeFlags.VoidLike),
    ...ordered.filter((each) => !promises.includes(each)),
    ...promises,
  ];
}
