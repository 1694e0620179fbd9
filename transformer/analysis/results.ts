import type * as TS from '../checker/api';
import type { EmptyValue } from '../../runtime/types/spec';
import type { SignatureModel } from '../model/model';
import { type Context, type TypeContext, alternativesOf, isProjectFile } from './context';

const BY_NAME = new Map<string, EmptyValue>([
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Uint8Array', 'bytes'],
  ['Buffer', 'buffer'],
  ['Iterable', 'array'],
  ['ArrayLike', 'array'],
  ['Iterator', 'iterator'],
  ['IterableIterator', 'iterator'],
  ['IteratorObject', 'iterator'],
  ['ArrayIterator', 'iterator'],
  ['MapIterator', 'iterator'],
  ['SetIterator', 'iterator'],
  ['Generator', 'iterator'],
  ['AsyncIterable', 'asyncIterator'],
  ['AsyncIterator', 'asyncIterator'],
  ['AsyncIterableIterator', 'asyncIterator'],
  ['AsyncIteratorObject', 'asyncIterator'],
  ['AsyncGenerator', 'asyncIterator'],
]);

/** Chooses among the objects of a union, whose own order differs from one Program to the next. */
const PREFERRED: readonly EmptyValue[] = ['array', ...BY_NAME.values(), 'this', 'object'];

/** Whether a result is a promise, and which empty value fits it. */
export function describeResult(
  context: TypeContext,
  type: TS.Type,
): Pick<SignatureModel, 'returns' | 'async'> {
  const alternatives = alternativesOf(type);
  const promised = alternatives.map((part) => promisedBy(context, part));
  if (promised.every((part) => part !== undefined)) {
    return { returns: emptyValueOf(context, promised.flatMap(alternativesOf)), async: true };
  }
  return { returns: emptyValueOf(context, alternatives) };
}

function promisedBy(context: Context, type: TS.Type): TS.Type | undefined {
  const name = libraryName(context, type);
  return name === 'Promise' || name === 'PromiseLike'
    ? context.checker.getTypeArguments(type as TS.TypeReference)[0]
    : undefined;
}

/** A project's own `Map` or `Promise` is not the one meant. */
function libraryName(context: Context, type: TS.Type): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(BY_NAME.has(symbol.name) || symbol.name.startsWith('Promise'))) return undefined;
  const [file] = context.checker.filesOf(symbol);
  if (!file) return undefined;
  if (context.program.isSourceFileDefaultLibrary(file)) return symbol.name;
  return symbol.name === 'Buffer' && !isProjectFile(context, file) ? symbol.name : undefined;
}

function emptyValueOf(
  context: TypeContext,
  alternatives: readonly TS.Type[],
): EmptyValue | undefined {
  const { ts, checker } = context;
  const { TypeFlags } = ts;
  const has = (flags: TS.TypeFlags): boolean => alternatives.some((part) => part.flags & flags);

  if (has(TypeFlags.Void)) return 'void';
  if (has(TypeFlags.Undefined)) return alternatives.length === 1 ? 'void' : 'undefined';
  if (has(TypeFlags.Any | TypeFlags.Unknown)) return 'undefined';
  if (has(TypeFlags.Null)) return 'null';
  if (has(TypeFlags.String)) return 'string';
  if (has(TypeFlags.Number)) return 'number';
  if (has(TypeFlags.BigInt)) return 'bigint';
  const isFalse = (part: TS.Type): boolean =>
    (part.flags & TypeFlags.BooleanLiteral) !== 0 &&
    checker.isTypeAssignableTo(part, checker.getFalseType());
  if (alternatives.some(isFalse)) return 'boolean';
  const objects = alternatives.map((part) => emptyObjectOf(context, part));
  return PREFERRED.find((value) => objects.includes(value));
}

/** The mocked type, also with other type arguments. In a member's type, `this` has become that. */
function isSubject({ type: subject }: TypeContext, type: TS.Type): boolean {
  const genericOf = (each: TS.Type): unknown =>
    each.aliasTypeArguments ? each.aliasSymbol : (each as TS.TypeReference).target;
  return (
    type === subject || (genericOf(type) !== undefined && genericOf(type) === genericOf(subject))
  );
}

function emptyObjectOf(context: TypeContext, type: TS.Type): EmptyValue | undefined {
  const { ts, checker } = context;
  if (type.flags & ts.TypeFlags.NonPrimitive) return 'object';
  if (!(type.flags & ts.TypeFlags.Object)) return isSubject(context, type) ? 'this' : undefined;
  if (checker.isArrayType(type)) return 'array';
  if (checker.isTupleType(type)) {
    const { elementFlags } = (type as TS.TupleTypeReference).target;
    const needed = ts.ElementFlags.Required | ts.ElementFlags.Variadic;
    return elementFlags.some((flags) => flags & needed) ? undefined : 'array';
  }
  const known = BY_NAME.get(libraryName(context, type) ?? '');
  if (known) return known;
  if (isSubject(context, type)) return 'this';
  const needsNothing =
    type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional) &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0;
  return needsNothing ? 'object' : undefined;
}
