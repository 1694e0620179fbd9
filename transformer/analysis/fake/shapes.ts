import type * as TS from 'typescript';
import type { Row } from '../../../runtime/fake/table';
import { type Context, alternativesOf } from '../context';
import { mappedKeysOf } from '../internals';
import { type Platform, builtInBaseOf, platformOf } from './built-ins';
import { type Member, membersOf } from './members';
import { primitiveRow } from './primitives';

/** What a fake needs to know of a type that is no union. */
export type Shape =
  | { readonly kind: 'leaf'; readonly row: Row }
  | { readonly kind: 'generic' }
  | { readonly kind: 'array' | 'map' | 'promise'; readonly content: TS.Type }
  | TupleShape
  | ObjectShape;

export interface TupleShape {
  readonly kind: 'tuple';
  readonly leading: readonly TS.Type[];
  readonly required: number;
  readonly rest: TS.Type | undefined;
  readonly trailing: readonly TS.Type[];
}

export interface ObjectShape {
  readonly kind: 'object';
  readonly members: readonly Member[];
  readonly stringIndex: TS.Type | undefined;
  readonly numberIndex: TS.Type | undefined;
  readonly base: Shape | undefined;
}

const GENERIC: Shape = { kind: 'generic' };

/** The alternatives of `type`, without the wrapper that `NoInfer` leaves on objects. */
export function plainAlternativesOf(context: Context, type: TS.Type): readonly TS.Type[] {
  return alternativesOf(type).flatMap((each) =>
    each.flags & context.ts.TypeFlags.Substitution
      ? plainAlternativesOf(context, (each as TS.SubstitutionType).baseType)
      : each,
  );
}

/** The row of a type that has no parts. Telling costs little, even for a huge type. */
export function leafRowOf(context: Context, type: TS.Type): Row | undefined {
  const primitive = primitiveRow(context, type);
  if (primitive) return primitive;
  const platform = platformOf(context, type);
  if (platform) return platformRow(platform);
  if (type.flags & context.ts.TypeFlags.NonPrimitive) return platformRow('object');
  const isFunction = type.getSymbol()?.declarations?.every(context.ts.isFunctionLike);
  return isFunction && isCallable(type) && type.getProperties().length === 0
    ? ['function']
    : undefined;
}

export function shapeOf(context: Context, type: TS.Type): Shape {
  const { ts, checker } = context;
  const row = leafRowOf(context, type);
  if (row) return { kind: 'leaf', row };
  if (hasOpenMembers(context, type)) return GENERIC;
  if (platformOf(context, type) || checker.isTupleType(type)) {
    return builtInShape(context, type, type);
  }

  const builtIn = builtInBaseOf(context, type);
  let base = builtIn && builtInShape(context, builtIn, type);
  if (isPromise(context, type)) base = promiseShape(context, type);
  else if (isCallable(type)) base = { kind: 'leaf', row: ['function'] };

  const indexes = checker.getIndexInfosOfType(type);
  const indexBy = (flags: TS.TypeFlags): TS.Type | undefined =>
    indexes.find(({ keyType }) => keyType.flags & flags)?.type;
  return {
    kind: 'object',
    members: membersOf(context, type, builtIn, base?.kind === 'promise'),
    stringIndex: indexBy(ts.TypeFlags.String) ?? indexBy(~ts.TypeFlags.ESSymbol),
    numberIndex: indexBy(ts.TypeFlags.Number),
    base,
  };
}

/** A promise by its members, as `DeepPartial` tells one. Prisma and OpenAI have their own. */
export function isPromise(context: Context, type: TS.Type): boolean {
  if (!(type.flags & context.ts.TypeFlags.StructuredType) || !type.getProperty('then'))
    return false;
  const names = type.getProperties().map(({ name }) => name.replace(/^__@(\w+)@\d+$/, '@$1'));
  const hasAll = ['catch', 'finally', '@toStringTag'].every((name) => names.includes(name));
  return hasAll || (names.length === 1 && context.checker.getAwaitedType(type) !== type);
}

function isCallable(type: TS.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** Whether not even the names of its members are known, as for `T` or `Readonly<T>`. */
function hasOpenMembers(context: Context, type: TS.Type): boolean {
  const { ts, checker } = context;
  if (type.isUnionOrIntersection()) return type.types.some((part) => hasOpenMembers(context, part));
  if (type.flags & ts.TypeFlags.Instantiable) return !primitiveRow(context, type);
  if (checker.isTupleType(type)) {
    return ((type as TS.TupleTypeReference).target.combinedFlags & ts.ElementFlags.Variadic) !== 0;
  }
  if (!((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return false;
  type.getProperties();
  const keys = mappedKeysOf(type);
  return keys !== undefined && hasOpenMembers(context, keys);
}

function platformRow(platform: Platform): Row | undefined {
  if (platform === 'array' || platform === 'map' || platform === 'promise') return undefined;
  if (platform === 'object') return ['object', { required: {} }];
  return platform === 'function' ? [platform] : ['builtIn', platform];
}

/** Contents are read from `type`, since a base's own type arguments are not filled in. */
function builtInShape(context: Context, builtIn: TS.Type, type: TS.Type): Shape {
  const { checker } = context;
  if (checker.isTupleType(builtIn)) return tupleShape(context, builtIn as TS.TupleTypeReference);
  const platform = platformOf(context, builtIn)!;
  const row = platformRow(platform);
  if (row) return { kind: 'leaf', row };
  if (platform === 'promise') return promiseShape(context, type);

  const [first, second] = checker.getTypeArguments(builtIn as TS.TypeReference);
  if (platform === 'array') return { kind: platform, content: type.getNumberIndexType() ?? first! };
  const get = builtIn === type ? undefined : type.getProperty('get');
  const got = get && checker.getTypeOfSymbol(get).getCallSignatures()[0]?.getReturnType();
  return { kind: 'map', content: got ?? second! };
}

function promiseShape({ checker }: Context, type: TS.Type): Shape {
  const content = checker.getAwaitedType(type);
  return { kind: 'promise', content: content ?? checker.getAnyType() };
}

function tupleShape({ ts, checker }: Context, type: TS.TupleTypeReference): TupleShape {
  const { elementFlags, fixedLength } = type.target;
  const elements = checker.getTypeArguments(type).slice(0, elementFlags.length);
  const leading = elements.slice(0, fixedLength);
  return {
    kind: 'tuple',
    leading,
    required: leading.filter((_, at) => elementFlags[at]! & ts.ElementFlags.Required).length,
    rest: elements[fixedLength],
    trailing: elements.slice(fixedLength + 1),
  };
}
