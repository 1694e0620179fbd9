// Resolving results is most of the work on a generated client, so it is avoided where it can be.
import type * as TS from '../checker/api';
import type { SignatureModel } from '../model/model';
import { type Context, type TypeContext, resolveAlias } from './context';
import { describeResult } from './results';

type Result = Pick<SignatureModel, 'returns' | 'async'>;

/** Whether a signature gives a promise, and which empty value fits its result. */
export function describeSignatureResult(context: TypeContext, signature: TS.Signature): Result {
  if (returnsThis(context, signature)) return { returns: 'this' };
  const written = signature.declaration?.type;
  const isReference = written && context.ts.isTypeReferenceNode(written);
  return (
    (isReference ? fromReference(context, written) : undefined) ??
    describeResult(context, signature.getReturnType())
  );
}

/** Written or inferred. Only the declaration tells: in a member's type, `this` is filled in. */
function returnsThis({ ts, checker }: Context, { declaration }: TS.Signature): boolean {
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  if (declaration.type) return declaration.type.kind === ts.SyntaxKind.ThisType;
  const result = checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  return (
    !!result &&
    (result.flags & ts.TypeFlags.TypeParameter) !== 0 &&
    (result.symbol.flags & ts.SymbolFlags.Class) !== 0
  );
}

/** Whether a result that is written so is the same for any type arguments of its owner. */
export function isFixedResult(context: TypeContext, written: TS.Node | undefined): boolean {
  const result = written && context.ts.isTypeReferenceNode(written) && ofGeneric(context, written);
  return !!result && !result.async;
}

/** Of a generic class or interface, only a promise's result depends on the type arguments. */
function fromReference(context: TypeContext, node: TS.TypeReferenceNode): Result | undefined {
  const { ts, allowance } = context;
  const result = ofGeneric(context, node);
  if (!result?.async) return result;
  const argument = node.typeArguments![0]!;
  const isSpared = ts.isIndexedAccessTypeNode(argument) && allowance && allowance.lookUps-- <= 0;
  return isSpared ? { async: true } : undefined;
}

function ofGeneric(context: TypeContext, node: TS.TypeReferenceNode): Result | undefined {
  const { checker } = context;
  const symbol = node.typeArguments?.[0] && checker.getSymbolAtLocation(node.typeName);
  if (!symbol) return undefined;
  const generic = checker.getDeclaredTypeOfSymbol(resolveAlias(context, symbol));
  const isNominal = (generic as Partial<TS.TypeReference>).target?.isClassOrInterface();
  return isNominal ? describeResult(context, generic) : undefined;
}
