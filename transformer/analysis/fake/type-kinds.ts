import type * as TS from '../../checker/api';
import { type Context, alternativesOf } from '../context';
import { primitiveRow } from './primitives';

/** The alternatives of `type`, without the wrapper that `NoInfer` leaves on objects. */
export function plainAlternativesOf(context: Context, type: TS.Type): readonly TS.Type[] {
  return alternativesOf(type).flatMap((each) =>
    each.flags & context.ts.TypeFlags.Substitution
      ? plainAlternativesOf(context, (each as TS.OperatorType).baseType!)
      : each,
  );
}

/** A promise by its members, as `DeepPartial` tells one. Prisma and OpenAI have their own. */
export function isPromise(context: Context, type: TS.Type): boolean {
  if (!(type.flags & context.ts.TypeFlags.StructuredType) || !type.getProperty('then'))
    return false;
  const names = type.getProperties().map(({ name }) => name.replace(/^__@(\w+)@\d+$/, '@$1'));
  const hasAll = ['catch', 'finally', '@toStringTag'].every((name) => names.includes(name));
  return hasAll || (names.length === 1 && context.checker.getAwaitedType(type) !== type);
}

/** Whether not even the names of its members are known, as for `T` or `Readonly<T>`. */
export function hasOpenMembers(context: Context, type: TS.Type): boolean {
  const { ts, checker } = context;
  if (type.isUnionOrIntersection()) return type.types.some((part) => hasOpenMembers(context, part));
  if (type.flags & ts.TypeFlags.Instantiable) return !primitiveRow(context, type);
  if (checker.isTupleType(type)) {
    const { elementFlags } = (type as TS.TupleTypeReference).target;
    return elementFlags.some((flags) => flags & ts.ElementFlags.Variadic);
  }
  if (!((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return false;
  const keys = checker.mappedKeysOf(type);
  return keys !== undefined && hasOpenMembers(context, keys);
}
