// What a call of `mock` or `deepMock` is a mock of, and what failures call that.
import { posix } from 'node:path';
import type * as TS from '../../checker/api';
import { type Context, type TypeContext, resolveAlias } from '../context';
import { holdsHelperType } from '../fake/helper-types';

/** `given` without `null` and `undefined`, and without what else a context would take besides. */
export function mockedTypeOf(context: Context, call: TS.CallExpression, given: TS.Type): TS.Type {
  if (!given.isUnion()) return given;
  // A builder also takes matchers, and `fake` a part of the type.
  const [only, other] = given.types.filter(
    (each) => each.flags & context.ts.TypeFlags.StructuredType && !holdsHelperType(context, each),
  );
  return only && !other && !call.typeArguments ? only : given.getNonNullableType();
}

/** The name of the module that the type stands for, if it does. */
export function moduleNameOf(context: TypeContext, call: TS.CallExpression): string | undefined {
  const { ts, type } = context;
  const symbol = type.getSymbol();
  const node = symbol?.valueDeclaration;
  const isModule =
    node &&
    (ts.isSourceFile(node) || (ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name)));
  if (isModule) return symbol.name.slice(1, -1);
  const specifier = specifierIn(context, call.typeArguments?.[0]);
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** The type of a module with `export =` is that of the value, so only its text tells. */
function specifierIn(context: Context, node: TS.TypeNode | undefined): TS.Node | undefined {
  const { ts, checker } = context;
  if (!node) return undefined;
  if (ts.isImportTypeNode(node)) {
    const { isTypeOf, qualifier, argument } = node;
    return isTypeOf && !qualifier && ts.isLiteralTypeNode(argument) ? argument.literal : undefined;
  }
  if (ts.isTypeQueryNode(node)) {
    const binding = checker.getSymbolAtLocation(node.exprName)?.declarations?.[0];
    return binding && ts.isNamespaceImport(binding)
      ? binding.parent.parent.moduleSpecifier
      : undefined;
  }
  const symbol = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName);
  const alias =
    symbol && resolveAlias(context, symbol).declarations?.find(ts.isTypeAliasDeclaration);
  return alias ? specifierIn(context, alias.type) : undefined;
}

/** Such as `PoolMock`, or `Mock` for a type without a name. */
export function mockNameOf(context: TypeContext, call: TS.CallExpression): string {
  const module = moduleNameOf(context, call);
  const name =
    writtenName(context, call) ?? (module ? fromSpecifier(module) : declaredName(context));
  return `${name.replace(/^./u, (first) => first.toUpperCase())}Mock`;
}

/** A package may declare its class under another name than the one that tests know. */
function writtenName({ ts }: Context, call: TS.CallExpression): string | undefined {
  const [node] = call.typeArguments ?? [];
  if (!node || !ts.isTypeReferenceNode(node) || node.typeArguments) return undefined;
  return (ts.isIdentifier(node.typeName) ? node.typeName : node.typeName.right).text;
}

function fromSpecifier(specifier: string): string {
  const stem = posix.basename(specifier.replace(/^node:|\/index$/g, ''));
  return stem.replace(/[^\p{ID_Continue}]+(.?)/gu, (_, next: string) => next.toUpperCase());
}

function declaredName(context: TypeContext): string {
  const { ts, program, type } = context;
  const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  if (!declaration) {
    return type.isIntersection() ? declaredName({ ...context, type: type.types[0]! }) : '';
  }
  // `Pick<Pool, 'query'>` is a pool.
  const [operand] = type.aliasTypeArguments ?? [];
  if (operand && program.isSourceFileDefaultLibrary(declaration.getSourceFile())) {
    return declaredName({ ...context, type: operand });
  }
  const owner = declaration.parent as TS.NamedDeclaration | undefined;
  const name = ts.getNameOfDeclaration(declaration) ?? owner?.name;
  return name && ts.isIdentifier(name) ? name.text : '';
}
