import type * as TS from '../../checker/api';
import { type Complaint, complaints } from '../../model/problems';
import type { Context } from '../context';
import { originOfName } from './find-calls';

/** The search for a type parameter gives up after this many types. */
const MAX_TYPES = 2000;

/** The `T` of a call, written or taken from its context, or why there is none to go by. */
export function typeArgumentOf(context: Context, call: TS.CallExpression): TS.Type | Complaint {
  const { ts, checker } = context;
  const callee = originOfName(context, call.expression) ?? '';
  const [written] = call.typeArguments ?? [];
  const type = written ? checker.getTypeFromTypeNode(written) : inferredType(context, call);
  const isUnknown = !type || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  // With nothing to infer from, the checker gives the constraint.
  if (!written && (isUnknown || type.flags & ts.TypeFlags.NonPrimitive)) {
    return complaints.noTypeArgument(callee);
  }
  if (isUnknown) return complaints.unknownType(callee, typeText(context, call));
  const parameter = typeParameterIn(context, type, call);
  return parameter ? complaints.genericCall(callee, typeText(context, call), parameter) : type;
}

/** The `T` of a call as a message shows it. */
export function typeText(context: Context, call: TS.CallExpression): string {
  const written = call.typeArguments?.[0]?.getText().replace(/\s+/g, ' ');
  return written ?? context.checker.typeToString(inferredType(context, call)!);
}

function inferredType({ ts, checker }: Context, call: TS.CallExpression): TS.Type | undefined {
  // Outermost first, as a type check goes: what is inferred inside depends on the overload outside.
  const calls: TS.CallLikeExpression[] = [];
  for (let node: TS.Node = call; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isCallOrNewExpression(node)) calls.unshift(node);
  }
  const signature = calls.map((node) => checker.getResolvedSignature(node)).at(-1);
  return signature && checker.inferredTypeOf(signature);
}

/** The name of a type parameter of the code round `call` that `type` mentions. */
function typeParameterIn(context: Context, type: TS.Type, call: TS.Node): string | undefined {
  const { ts, checker } = context;
  const owners = new Set<TS.Node>();
  for (let node = call; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isClassLike(node) || (ts.isFunctionLike(node) && node.typeParameters)) owners.add(node);
  }
  if (owners.size === 0) return undefined;

  const reached = new Set([type]);
  for (const part of reached) {
    if (reached.size > MAX_TYPES) break;
    // The declaration of `this` is its class.
    const declaration = part.flags & ts.TypeFlags.TypeParameter && part.symbol?.declarations?.[0];
    if (declaration && owners.has(ts.isClassLike(declaration) ? declaration : declaration.parent)) {
      return checker.typeToString(part);
    }
    for (const inner of partsOf(context, part)) reached.add(inner);
  }
  return undefined;
}

/** The types that a type is written with. */
function partsOf({ ts, checker }: Context, type: TS.Type): readonly TS.Type[] {
  if (type.aliasTypeArguments) return type.aliasTypeArguments;
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & ts.TypeFlags.Object)) {
    const {
      objectType,
      indexType,
      checkType,
      extendsType,
      type: operand,
    } = type as TS.OperatorType;
    return [objectType, indexType, checkType, extendsType, operand].filter((part) => !!part);
  }
  if ((type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference) {
    const reference = type as TS.TypeReference;
    return checker
      .getTypeArguments(reference)
      .slice(0, reference.target.typeParameters?.length ?? 0);
  }
  if (type.isClassOrInterface()) return [];
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const symbols = [...type.getProperties(), ...signatures.flatMap(({ parameters }) => parameters)];
  const keys = checker.mappedKeysOf(type);
  return [
    ...(keys ? [keys] : []),
    ...symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    ...signatures.map((signature) => signature.getReturnType()),
    ...checker.getIndexInfosOfType(type).map((info) => info.type),
  ];
}
