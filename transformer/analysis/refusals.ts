import type * as TS from '../checker/api';
import { type Complaint, complaints } from '../model/problems';
import {
  type Context,
  type Mockable,
  type SubjectContext,
  hasModifier,
  resolveAlias,
} from './context';
import type { Tag } from './tags';

/** The declaration that a tag is on, or why there is none. */
export function declarationOf({ ts, file }: Context, tag: Tag): Mockable | Complaint {
  if (/\.[cm]?jsx?$/.test(file.fileName)) return complaints.javaScript();
  let node = tag.owner;
  // Between decorators or modifiers and the keyword.
  if (node && (ts.isModifierLike(node) || node.kind === ts.SyntaxKind.ClassKeyword)) {
    node = node.parent;
  }
  if (!node) return complaints.misplaced();
  if (ts.isEnumDeclaration(node)) return complaints.enumeration(node.name.text);
  if (ts.isVariableStatement(node)) {
    const [first, second] = node.declarationList.declarations;
    const isConst = (node.declarationList.flags & ts.NodeFlags.BlockScoped) === +ts.NodeFlags.Const;
    if (!first || second || !isConst || !ts.isIdentifier(first.name)) {
      return complaints.notConstFunction();
    }
    if (isAmbient(ts, first)) return complaints.ambient();
    return first.initializer ? (first as Mockable) : complaints.notConstFunction();
  }
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  if (!isType && !ts.isClassDeclaration(node) && !ts.isFunctionDeclaration(node)) {
    return complaints.misplaced();
  }
  if (!(node.parent as Partial<TS.Block>).statements) return complaints.misplaced();
  if (isAmbient(ts, isType ? node.parent : node)) return complaints.ambient();
  return (node as TS.NamedDeclaration).name ? (node as Mockable) : complaints.anonymous();
}

export function isAmbient(ts: TS.Syntax, node: TS.Node): boolean {
  if (ts.isSourceFile(node)) return node.isDeclarationFile;
  return (
    hasModifier(ts, node as TS.Declaration, ts.ModifierFlags.Ambient) || isAmbient(ts, node.parent)
  );
}

/** Why the declared type cannot be mocked, if it cannot. */
export function refusalOf(context: SubjectContext): Complaint | undefined {
  const { ts, checker, declaration, type } = context;
  const name = declaration.name.text;
  if (ts.isVariableDeclaration(declaration)) {
    const isFunction = !type.isUnion() && type.getCallSignatures().length > 0;
    return isFunction ? undefined : complaints.notConstFunction();
  }
  if (ts.isFunctionDeclaration(declaration)) return undefined;

  const missing = unresolvedBase(context, context.symbol);
  if (missing) return complaints.unresolved(name, missing);
  if (type.flags & ts.TypeFlags.EnumLike) return complaints.enumeration(name);
  if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) return complaints.union(name);
  for (const part of type.isIntersection() ? type.types : [type]) {
    if (isOpenEnded(context, part)) return complaints.openEnded(name);
    if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive))) {
      return complaints.primitive(name, `the type ${checker.typeToString(part)}`);
    }
  }
  // An intersection of members that contradict each other.
  if (checker.isTypeAssignableTo(type, checker.getNeverType())) {
    return complaints.primitive(name, 'the type never');
  }
  return undefined;
}

function isOpenEnded({ ts, checker }: Context, type: TS.Type): boolean {
  const keys = checker.mappedKeysOf(type);
  const varies = (part: TS.Type): boolean =>
    part.isUnionOrIntersection()
      ? part.types.some(varies)
      : (part.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0;
  return varies(keys ?? type);
}

/** The first name that should supply members and leads nowhere. The checker just skips these. */
export function unresolvedBase(
  context: Context,
  symbol: TS.Symbol,
  seen = new Set<TS.Symbol>(),
): string | undefined {
  const { ts, checker } = context;
  if (seen.has(symbol)) return undefined;
  seen.add(symbol);

  const visit = (node: TS.Node): string | undefined => {
    if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return undefined;
    if (ts.isMappedTypeNode(node)) return visit(node.typeParameter);
    const name = referenceName(ts, node);
    if (!name) return ts.forEachChild(node, visit);

    const found = checker.getSymbolAtLocation(name);
    const target = found && resolveAlias(context, found);
    if (!target?.declarations?.length) {
      const isAny = checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any;
      return isAny ? name.getText() : undefined;
    }
    // Only an alias such as Omit can take its members from a type argument.
    const typeArguments =
      target.flags & ts.SymbolFlags.TypeAlias
        ? (node as TS.NodeWithTypeArguments).typeArguments?.slice(0, 1)
        : undefined;
    return unresolvedBase(context, target, seen) ?? typeArguments?.map(visit).find(Boolean);
  };

  return (symbol.declarations ?? [])
    .flatMap((declaration): readonly TS.Node[] => {
      if (ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
      if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassLike(declaration)) return [];
      const clauses = declaration.heritageClauses ?? [];
      return clauses.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    })
    .map(visit)
    .find(Boolean);
}

function referenceName(ts: TS.Syntax, node: TS.Node): TS.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? (node.qualifier ?? node.argument) : undefined;
}
