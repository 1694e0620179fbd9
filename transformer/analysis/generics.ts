// Members are typed by reference, but a list of type parameters has to be written out.
import type * as TS from '../checker/api';
import type { GenericModel, TypeParameterModel, TypeText } from '../model/model';
import { type SubjectContext, hasModifier } from './context';
import { type TypeParameterNames, printType, subjectScope } from './print-type';

const SUBJECT = { ref: 'subject' } as const;
const SIGNATURE = { ref: 'signature' } as const;

/** The subject's type parameters. What cannot be named is inferred back from the subject. */
export function describeTypeParameters(context: SubjectContext): TypeParameterModel[] {
  const { checker, typeParameters } = context;
  const scope = subjectScope(context);
  const names = [...scope.values()];

  return typeParameters.map((parameter, index) => {
    const earlier = names.slice(0, index);
    // The underscore excuses the unused ones from noUnusedParameters.
    const slots = names.map((name, at) => (at < index ? name : `infer _$T${at}`));
    const inferredFrom = (source: TypeText): TypeText => [
      '([',
      ...source,
      '] extends [',
      SUBJECT,
      `<${slots.join(', ')}>] ? _$T${index} : never)`,
    ];
    const constraint = checker.constraintOf(parameter);
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    const [writtenConstraint, writtenDefault] = [constraint, fallback].map(
      (type) => type && printType(context, type, scope, true),
    );
    return {
      name: parameter.symbol.name,
      // With nothing to infer from, `infer` gives the constraint.
      constraint: constraint && (writtenConstraint ?? inferredFrom(['never'])),
      default:
        fallback &&
        (writtenDefault ?? inferredFrom([SUBJECT, index ? `<${earlier.join(', ')}>` : ''])),
      isInferred: Boolean((constraint && !writtenConstraint) || (fallback && !writtenDefault)),
    };
  });
}

/** Nothing, if a constraint cannot be written: the builder then has the erased signature. */
export function describeGeneric(
  context: SubjectContext,
  signature: TS.Signature,
  overloads: readonly TS.Signature[],
): GenericModel | undefined {
  const { ts, checker } = context;
  const parameters = signature.typeParameters;
  if (!parameters?.length) return undefined;
  const scope = scopeWith(context, parameters);

  const typeParameters: TypeParameterModel[] = [];
  for (const parameter of parameters) {
    const bound = checker.constraintOf(parameter);
    const constraint =
      bound &&
      (printType(context, bound, scope, false) ??
        pathTo(context, signature, parameter, bound) ??
        printType(context, bound, scope, true));
    if (bound && !constraint) return undefined;
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    const declaration = parameter.symbol.declarations?.[0];
    typeParameters.push({
      name: scope.get(parameter.symbol) ?? parameter.symbol.name,
      isConst: declaration && hasModifier(ts, declaration, ts.ModifierFlags.Const),
      constraint,
      default: fallback && (printType(context, fallback, scope, true) ?? constraint ?? ['unknown']),
    });
  }

  const peers = overloads.filter(({ typeParameters: others = [] }) => {
    const required = others.findLastIndex((other) => !checker.getDefaultFromTypeParameter(other));
    return required < parameters.length && parameters.length <= others.length;
  });
  return {
    typeParameters,
    peers: peers.length,
    position: peers.indexOf(signature),
    constrainedPeer: peers.some(
      (peer) =>
        peer !== signature && peer.typeParameters?.some((other) => checker.constraintOf(other)),
    ),
    spreadsParameters: signature.parameters.some((symbol) => isGenericRest(context, symbol)),
  };
}

function isGenericRest({ ts, checker }: SubjectContext, parameter: TS.Symbol): boolean {
  const node = parameter.valueDeclaration;
  if (!node || !ts.isParameter(node) || !node.dotDotDotToken) return false;
  return (checker.getTypeOfSymbol(parameter).flags & ts.TypeFlags.Instantiable) !== 0;
}

/** An inherited method's `T` must not hide the subject's `T`. */
function scopeWith(context: SubjectContext, parameters: readonly TS.Type[]): TypeParameterNames {
  const scope = new Map(subjectScope(context));
  for (const { symbol } of parameters) {
    const taken = [context.declaration.name.text, ...scope.values()];
    let name = symbol.name;
    while (taken.includes(name)) name += '_';
    scope.set(symbol, name);
  }
  return scope;
}

/** Inference erases a type parameter to its constraint, which can then be read off the signature. */
function pathTo(
  { ts, checker }: SubjectContext,
  signature: TS.Signature,
  parameter: TS.Type,
  bound: TS.Type,
): TypeText | undefined {
  // A constraint that mentions another of the method's type parameters has that erased too.
  const siblings = signature.typeParameters?.map(({ symbol }) => symbol.name) ?? [];
  const mentionsSibling = (node: TS.Node): boolean | undefined =>
    ts.isIdentifier(node) ? siblings.includes(node.text) : ts.forEachChild(node, mentionsSibling);
  const written = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  if (bound.flags & ts.TypeFlags.TypeParameter || (written && mentionsSibling(written))) return;

  const read = (pattern: string, result: string): TypeText => [
    '(',
    SIGNATURE,
    ` extends ${pattern} ? ${result} : never)`,
  ];
  const elementOf = (type: TS.Type): TS.Type | undefined =>
    checker.isArrayType(type) ? type.getNumberIndexType() : undefined;

  for (const [index, symbol] of signature.parameters.entries()) {
    const type = checker.getTypeOfSymbol(symbol);
    const declaration = symbol.valueDeclaration as TS.ParameterDeclaration | undefined;
    if (declaration?.dotDotDotToken) {
      if (elementOf(type) !== parameter) break;
    } else if (elementOf(type) === parameter) {
      const element = `($P[${index}] extends readonly (infer $E)[] | undefined ? $E : never)`;
      return read('(...args: infer $P) => unknown', element);
    } else if (type !== parameter) continue;
    return read('(...args: infer $P) => unknown', `$P[${index}]`);
  }

  const result = signature.getReturnType();
  if (result === parameter) return read('(...args: never) => infer $P', '$P');
  const isPromise = result.getSymbol()?.name === 'Promise';
  return isPromise && checker.getTypeArguments(result as TS.TypeReference)[0] === parameter
    ? read('(...args: never) => PromiseLike<infer $P>', '$P')
    : undefined;
}
