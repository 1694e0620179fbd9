// What the type of a `given` argument tells about the parts of a fake that it may fill.
import type * as TS from '../../checker/api';
import type { Context } from '../context';
import { platformOf } from './built-ins';
import { isHelperType } from './helper-types';
import type { SlotPart } from './parts';
import { primitiveRow } from './primitives';
import { isPromise, plainAlternativesOf } from './type-kinds';

/**
 * Whether a value of this type may hold anything. `DeepPartial` counts, since to follow it would
 * cost more than to describe all.
 */
export function isOpaque(context: Context, type: TS.Type): boolean {
  const { TypeFlags, SymbolFlags } = context.ts;
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never)) return true;
  if (type.flags & (TypeFlags.NonPrimitive | TypeFlags.InstantiableNonPrimitive)) return true;
  const isEmptyLiteral =
    type.getSymbol()?.flags === SymbolFlags.TypeLiteral && !type.symbol.declarations;
  return isEmptyLiteral || isHelperType(context, type);
}

/** The object types among `alternatives` that a value of the type `given` may be a part of. */
export function mayBeMeant(
  context: Context,
  alternatives: readonly TS.Type[],
  given: TS.Type,
): readonly TS.Type[] {
  if (isOpaque(context, given)) return alternatives;
  const isWhole = primitiveRow(context, given) || given.getCallSignatures().length > 0;
  // A promise is given by the value that it resolves to.
  if (isWhole) return alternatives.filter((each) => isPromise(context, each));
  if (alternatives.length === 1 || platformOf(context, given)) return alternatives;
  if (context.checker.isTupleType(given)) return alternatives;
  const fitting = alternatives.filter(
    (each) => isPromise(context, each) || hasMembersOf(context, each, given),
  );
  return fitting.length > 0 ? fitting : alternatives;
}

/** The types that `given` has for `part` of the type that it is given for. */
export function givenPartsOf(context: Context, given: TS.Type, part: SlotPart): readonly TS.Type[] {
  const { checker } = context;
  const indexed = (): TS.Type[] => checker.getIndexInfosOfType(given).map(({ type }) => type);
  if (part.role === 'promise') return [given];
  if (!(given.flags & context.ts.TypeFlags.StructuredType)) return [];
  switch (part.role) {
    case 'symbols':
      return [];
    case 'map':
      return platformOf(context, given) === 'map'
        ? checker.getTypeArguments(given as TS.TypeReference).slice(1, 2)
        : [];
    case 'stringIndex':
    case 'numberIndex':
      return given.getNumberIndexType()
        ? indexed()
        : [...given.getProperties().map((each) => checker.getTypeOfSymbol(each)), ...indexed()];
    default: {
      const member = part.name === undefined ? undefined : given.getProperty(part.name);
      return member ? [checker.getTypeOfSymbol(member)] : indexed();
    }
  }
}

/** Whether `type` has every member that `given` is sure to have, and admits its literals. */
function hasMembersOf(context: Context, type: TS.Type, given: TS.Type): boolean {
  const { ts, checker } = context;
  if (checker.getIndexInfosOfType(type).length > 0) return true;
  return given.getProperties().every((member) => {
    const values = plainAlternativesOf(context, checker.getTypeOfSymbol(member));
    if (values.some(({ flags }) => flags & ts.TypeFlags.Undefined)) return true;
    const wanted = type.getProperty(member.name);
    if (!wanted) return member.flags & ts.SymbolFlags.Optional || member.name.startsWith('__@');
    const allowed = checker.getTypeOfSymbol(wanted);
    return values.some(
      (value) =>
        !(value.flags & ts.TypeFlags.Literal) ||
        checker.isTypeAssignableTo(value, allowed) ||
        plainAlternativesOf(context, allowed).some((each) => isPromise(context, each)),
    );
  });
}
