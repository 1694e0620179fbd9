import type * as TS from '../../checker/api';
import type { Row } from '../../../runtime/fake/table';
import { isCallable } from '../behaviour';
import type { Context } from '../context';
import { type Platform, builtInBaseOf, builtInCopiedBy, platformOf } from './built-ins';
import { type FakeMember, membersOf } from './members';
import { primitiveRow } from './primitives';
import { hasOpenMembers, isPromise } from './type-kinds';

/** What a fake needs to know of a type that is no union. */
export type FakeShape =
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
  readonly members: readonly FakeMember[];
  readonly stringIndex: TS.Type | undefined;
  readonly numberIndex: TS.Type | undefined;
  readonly base: FakeShape | undefined;
}

const GENERIC: FakeShape = { kind: 'generic' };
const FUNCTION: FakeShape = { kind: 'leaf', row: ['function'] };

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

export function shapeOf(context: Context, type: TS.Type): FakeShape {
  const { ts, checker } = context;
  const row = leafRowOf(context, type);
  if (row) return { kind: 'leaf', row };
  if (hasOpenMembers(context, type)) return GENERIC;
  if (platformOf(context, type) || checker.isTupleType(type)) {
    return builtInShape(context, type, type);
  }

  const copied = builtInCopiedBy(context, type);
  if (copied) return shapeOf(context, copied);

  const builtIn = builtInBaseOf(context, type);
  const nature = isPromise(context, type) ? 'promise' : isCallable(type) ? 'function' : undefined;
  let base = builtIn && builtInShape(context, builtIn, type);
  if (nature) base = nature === 'promise' ? promiseShape(context, type) : FUNCTION;

  const indexes = checker.getIndexInfosOfType(type);
  const indexBy = (flags: TS.TypeFlags): TS.Type | undefined =>
    indexes.find(({ keyType }) => keyType.flags & flags)?.type;
  return {
    kind: 'object',
    members: membersOf(context, type, builtIn, nature),
    stringIndex: indexBy(ts.TypeFlags.String) ?? indexBy(~ts.TypeFlags.ESSymbol),
    numberIndex: indexBy(ts.TypeFlags.Number),
    base,
  };
}

function platformRow(platform: Platform): Row | undefined {
  if (platform === 'array' || platform === 'map' || platform === 'promise') return undefined;
  if (platform === 'object') return ['object', { required: {} }];
  return platform === 'function' ? [platform] : ['builtIn', platform];
}

/** Contents are read from `type`, since a base's own type arguments are not filled in. */
function builtInShape(context: Context, builtIn: TS.Type, type: TS.Type): FakeShape {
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

function promiseShape({ checker }: Context, type: TS.Type): FakeShape {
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
