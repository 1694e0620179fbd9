import type * as TS from '../checker/api';
import type { MemberModel, MemberShapeModel, ShapeModel, TypeText } from '../model/model';
import { type TypeContext, alternativesOf, hasModifier, hasSubject, writesTypes } from './context';
import { literalPropertyOf, typeOfMember } from './member-types';
import { printType, subjectScope } from './print-type';
import { describeResult } from './results';
import { declaredSignaturesOf, describeSignatures } from './signatures';
import { inStableOrder } from './stable-order';
import { describeSymbolKey } from './symbol-keys';

export interface ShapeOptions {
  /** The mock extends an abstract class, and so has its protected and implemented members. */
  readonly isAbstract?: boolean;
  /** Says of a property whether it is a mock too. */
  readonly nest?: (property: TS.Symbol) => MemberModel['nested'];
}

/** Every member of a type, as the checker sees it: inherited, merged and mapped ones too. */
export function describeShape(context: TypeContext, options: ShapeOptions): ShapeModel {
  const { ts, checker, type } = context;
  const members: MemberModel[] = [];
  const stringKeyed: MemberShapeModel[] = [];
  const symbolKeyed: MemberShapeModel[] = [];

  const ofEveryFunction = functionMembers(context);
  checker.prefetch?.(type.getProperties().filter((member) => !literalPropertyOf(ts, member)));
  for (const member of type.getProperties()) {
    if (ofEveryFunction.includes(member)) continue;
    const shape = describeMember(context, member, options);
    if (!shape) continue;
    const isSymbol = (member.escapedName as string).startsWith('__@');
    const key = isSymbol ? describeSymbolKey(context, member) : member.name;
    if (key === undefined || (typeof key !== 'string' && !key.global)) symbolKeyed.push(shape);
    const mayNest = shape.kind === 'property' && !isSymbol;
    const nested = mayNest ? options.nest?.(member) : undefined;
    if (key !== undefined) members.push({ key, ...shape, nested });
  }

  for (const { keyType, type: value, isReadonly } of checker.getIndexInfosOfType(type)) {
    const shapes = keyType.flags & ts.TypeFlags.ESSymbolLike ? symbolKeyed : stringKeyed;
    shapes.push(describeValue(context, value, isReadonly));
  }
  const named = members.filter(({ key }) => typeof key !== 'string' && !key.global);
  return {
    members,
    call: describeSignatures(context, type.getCallSignatures()),
    construct: describeSignatures(context, type.getConstructSignatures()),
    index: commonShape(stringKeyed),
    symbolIndex: commonShape(symbolKeyed),
    hasUnnamedSymbols: named.length < symbolKeyed.length,
  };
}

/** A callable mock is a real function, whose `call` and `bind` must work, `extends Function` or not. */
function functionMembers({ ts, checker, type }: TypeContext): readonly TS.Symbol[] {
  if (type.getCallSignatures().length + type.getConstructSignatures().length === 0) return [];
  const symbol = checker.resolveName('Function', undefined, ts.SymbolFlags.Type, false);
  return symbol ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
}

/** One shape for keys that only the test will name. */
function commonShape(shapes: readonly MemberShapeModel[]): MemberShapeModel | undefined {
  const [first] = shapes;
  if (!first) return undefined;
  if (shapes.length === 1) {
    return { kind: first.kind, readonly: first.readonly, signatures: first.signatures };
  }
  const kind = shapes.some((shape) => shape.kind === 'method') ? 'method' : 'property';
  return { kind, signatures: [{}] };
}

function describeMember(
  context: TypeContext,
  member: TS.Symbol,
  { isAbstract = false }: ShapeOptions,
): Omit<MemberModel, 'key'> | undefined {
  const { ts } = context;
  const { ModifierFlags, SymbolFlags } = ts;
  const declaration = member.valueDeclaration;
  const is = (flags: TS.ModifierFlags): boolean =>
    declaration !== undefined && hasModifier(ts, declaration, flags);
  if (is(ModifierFlags.Private) || (member.escapedName as string).startsWith('__#')) return;
  if (member.flags & SymbolFlags.Prototype) return;

  // A subclass supplies or overrides protected members, and a mock of an abstract class is one.
  const isProtected = is(ModifierFlags.Protected);
  const overridable = is(ModifierFlags.Abstract) || (member.flags & SymbolFlags.Method) !== 0;
  if (isProtected && !(isAbstract && overridable)) return;

  const declared = declaredSignaturesOf(context, member);
  const optional = (member.flags & SymbolFlags.Optional) !== 0;
  const readonly =
    context.checker.hasReadonlyFlag(member) ||
    is(ModifierFlags.Readonly) ||
    (member.flags & SymbolFlags.Accessor) === +SymbolFlags.GetAccessor;
  return {
    ...(declared
      ? { kind: 'method', signatures: describeSignatures(context, declared) }
      : describeValue(context, typeOfMember(context, member), readonly, optional)),
    optional,
    implemented: isAbstract && isImplemented(context, member),
    outsideKeyof: isProtected || hasOddKey(context, member),
    writeType: writeTypeOf(context, member),
  };
}

/** An indexed access gives only the getter's type, so a wider setter's has to be written out. */
function writeTypeOf(context: TypeContext, member: TS.Symbol): TypeText | undefined {
  const { ts, checker } = context;
  if (!(member.flags & ts.SymbolFlags.SetAccessor) || !writesTypes(context)) return undefined;
  const taken = member.declarations?.find(ts.isSetAccessor)?.parameters[0]?.type;
  const type = taken && checker.getTypeFromTypeNode(taken);
  return type && type !== checker.getTypeOfSymbol(member)
    ? printType(context, type, subjectScope(context), true)
    : undefined;
}

function describeValue(
  context: TypeContext,
  type: TS.Type,
  readonly: boolean,
  optional = false,
): MemberShapeModel {
  const { ts } = context;
  const alternatives = alternativesOf(type).filter(
    ({ flags }) => !(optional && flags & ts.TypeFlags.Undefined),
  );
  // A handler that may be null, or a function with members of its own, is a value to hand over.
  // So is a choice of functions under a tag, but `Mock<T>` takes that for a method.
  const isMethod =
    (alternatives.length === 1 || !hasSubject(context)) &&
    alternatives.every((each) => isPlainFunction(context, each));
  const overloads = isMethod
    ? inStableOrder(context, alternatives).flatMap((each) => each.getCallSignatures())
    : [];
  return overloads.length > 0
    ? { kind: 'method', signatures: describeSignatures(context, overloads) }
    : { kind: 'property', readonly, signatures: [describeResult(context, type)] };
}

export function isPlainFunction({ ts }: TypeContext, type: TS.Type): boolean {
  const parts = type.isIntersection() ? type.types : [type];
  return (
    parts.every(({ flags }) => flags & ts.TypeFlags.Object) &&
    type.getCallSignatures().length > 0 &&
    type.getConstructSignatures().length === 0 &&
    type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional)
  );
}

function isImplemented({ ts }: TypeContext, member: TS.Symbol): boolean {
  return (member.declarations ?? []).some((node) => {
    if (hasModifier(ts, node, ts.ModifierFlags.Abstract)) return false;
    // Library classes often declare their methods in a merged interface.
    if (node.getSourceFile().isDeclarationFile) return !(member.flags & ts.SymbolFlags.Optional);
    if (ts.isMethodDeclaration(node)) return node.body !== undefined;
    return ts.isClassElement(node) || ts.isParameter(node);
  });
}

function hasOddKey({ ts, checker, type }: TypeContext, member: TS.Symbol): boolean {
  const keyType = checker.keyTypeOf(member, type);
  if (keyType) return (keyType.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.EnumLike)) !== 0;
  const name = ts.getNameOfDeclaration(member.declarations?.[0]);
  return name !== undefined && (ts.isNumericLiteral(name) || ts.isComputedPropertyName(name));
}
