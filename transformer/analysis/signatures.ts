import type * as TS from '../checker/api';
import type { SignatureModel, TypeText } from '../model/model';
import {
  type Context,
  type SubjectContext,
  type TypeContext,
  hasModifier,
  writesTypes,
} from './context';
import { describeGeneric } from './generics';
import { printType, subjectScope } from './print-type';
import { describeSignatureResult, isFixedResult } from './signature-results';

export function describeSignatures(
  context: TypeContext,
  overloads: readonly TS.Signature[],
): SignatureModel[] {
  return overloads.map((signature) => ({
    params: parameterNames(context, signature),
    ...describeSignatureResult(context, signature),
    generic: writesTypes(context) ? describeGeneric(context, signature, overloads) : undefined,
  }));
}

/**
 * The signatures of a method as they are declared, if type arguments cannot change their model. To
 * fill those in, the checker would walk through each declaration, and a client has thousands.
 */
export function declaredSignaturesOf(
  context: TypeContext,
  { flags, declarations = [] }: TS.Symbol,
): TS.Signature[] | undefined {
  const { ts, checker } = context;
  const { Method, Optional } = ts.SymbolFlags;
  // A checker that fetches in batches has the member's type already.
  if ((flags & (Method | Optional)) !== +Method || writesTypes(context) || checker.prefetch) return;
  const signatures = declarations.flatMap((node) =>
    ts.isMethodSignature(node) &&
    !node.parameters.some(({ dotDotDotToken }) => dotDotDotToken) &&
    isFixedResult(context, node.type)
      ? (checker.getSignatureFromDeclaration(node) ?? [])
      : [],
  );
  return signatures.length > 0 && signatures.length === declarations.length
    ? signatures
    : undefined;
}

/** Written `'id'`, `'optional?'` and `'...rest'`. */
function parameterNames(context: Context, signature: TS.Signature): string[] {
  const { ts, checker } = context;
  return signature.parameters.flatMap((symbol, index) => {
    const node = symbol.valueDeclaration;
    if (!node || !ts.isParameter(node)) return [`...${symbol.name}`];
    const name = ts.isIdentifier(node.name) ? node.name.text : `arg${index + 1}`;
    if (!node.dotDotDotToken) return [checker.isOptionalParameter(node) ? `${name}?` : name];

    const type = checker.getTypeOfSymbol(symbol);
    if (!checker.isTupleType(type)) return [`...${name}`];
    const { elementFlags, labeledElementDeclarations } = (type as TS.TupleTypeReference).target;
    const names: string[] = [];
    for (const [at, flags] of elementFlags.entries()) {
      const label = labeledElementDeclarations?.[at]?.name;
      const element = label && ts.isIdentifier(label) ? label.text : `${name}_${at}`;
      if (flags & ts.ElementFlags.Variable) return [...names, `...${element}`];
      names.push(flags & ts.ElementFlags.Optional ? `${element}?` : element);
    }
    return names;
  });
}

/** The tuple type of the `args` option, for an abstract class. */
export function describeConstructorArgs(context: SubjectContext): TypeText | undefined {
  const { ts, checker, symbol } = context;
  const signatures = checker.getTypeOfSymbol(symbol).getConstructSignatures();
  if (signatures.every(({ parameters }) => parameters.length === 0)) return undefined;

  const scope = subjectScope(context);
  const declaration = signatures[0]?.declaration;
  if (
    !declaration ||
    !hasModifier(ts, declaration, ts.ModifierFlags.NonPublicAccessibilityModifier)
  ) {
    const typeArguments = scope.size ? `<${[...scope.values()].join(', ')}>` : '';
    const slots = signatures.map(
      (_, index) => `(abstract new (...args: infer $A${index}) => unknown)`,
    );
    if (slots.length === 1) {
      return [
        '(typeof ',
        { ref: 'subject' },
        `${typeArguments} extends ${slots[0]} ? $A0 : never)`,
      ];
    }
  }

  // No conditional type sees a protected constructor or all overloads of an abstract one.
  return signatures.flatMap((signature, position) => {
    const elements = signature.parameters.flatMap((parameter, index): TypeText => {
      const node = parameter.valueDeclaration as TS.ParameterDeclaration;
      const name = ts.isIdentifier(node.name) ? node.name.text : `arg${index + 1}`;
      const rest = node.dotDotDotToken ? '...' : '';
      const optional = !rest && checker.isOptionalParameter(node) ? '?' : '';
      const type = printType(context, checker.getTypeOfSymbol(parameter), scope, true);
      const label = `${index ? ', ' : ''}${rest}${name}${optional}: `;
      return [label, ...(type ?? [rest ? 'unknown[]' : 'unknown'])];
    });
    return [position ? ' | [' : '[', ...elements, ']'];
  });
}
