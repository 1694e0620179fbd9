import type * as TS from '../../checker/api';
import { type Context, resolveAlias } from '../context';
import { inStableOrder } from '../stable-order';

/** How many nodes are read for one union, besides a few for each alternative. */
const MAX_NODES = 300;

/**
 * A union's alternatives as the user wrote them, found by reading `sources` and what they name.
 * The checker's own order is that in which it happened to meet each type.
 */
export function inWrittenOrder(
  context: Context,
  alternatives: readonly TS.Type[],
  sources: readonly TS.Node[],
): TS.Type[] {
  const { ts, checker } = context;
  const ordered: TS.Type[] = [];
  const left = new Map(alternatives.map((type) => [type, marksOf(type)]));
  const seen = new Set<TS.Node>();
  const typeArguments = new Map<TS.Node, TS.Node | undefined>();

  /** A mark that all alternatives bear, as `Base` does in `Base & (A | B)`, tells nothing. */
  const take = (mark: unknown): boolean => {
    const found = [...left].filter(([, marks]) => mark !== undefined && marks.includes(mark));
    if (found.length === 0 || found.length === left.size) return false;
    for (const type of inStableOrder(
      context,
      found.map(([each]) => each),
    )) {
      ordered.push(type);
      left.delete(type);
    }
    return true;
  };
  const takeType = (type: TS.Type): boolean =>
    type.flags & ts.TypeFlags.Boolean
      ? [checker.getFalseType(), checker.getTrueType()].map(takeType).includes(true)
      : !type.isUnion() && ownMarksOf(type).some(take);

  const read = (node: TS.Node | undefined): void => {
    if (!node || left.size < 2 || seen.has(node)) return;
    if (seen.add(node).size > MAX_NODES + 4 * alternatives.length) return;
    if (ts.isTypeNode(node) && takeType(checker.getTypeFromTypeNode(node))) return;

    if (ts.isStringLiteralLike(node)) take(node.text);
    else if (ts.isNumericLiteral(node)) take(Number(node.text));
    else if (ts.isTypeReferenceNode(node)) readName(node.typeName, node.typeArguments);
    else if (ts.isImportTypeNode(node)) readName(node.qualifier, node.typeArguments);
    else if (ts.isIdentifier(node)) readName(node);
    else if (ts.isIndexedAccessTypeNode(node)) readAccess(node);
    else if (ts.isConditionalTypeNode(node)) [node.trueType, node.falseType].forEach(read);
    else if (ts.isFunctionTypeNode(node)) read(node.type);
    else if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) {
      for (const { name } of checker.getTypeFromTypeNode(node.type).getProperties()) take(name);
    } else if (!ts.isTypeLiteralNode(node)) ts.forEachChild(node, read);
  };

  const readName = (name: TS.Node | undefined, given: readonly TS.Node[] = []): void => {
    const symbol = name && checker.getSymbolAtLocation(name);
    for (const node of (symbol && resolveAlias(context, symbol).declarations) ?? []) {
      if (ts.isTypeAliasDeclaration(node)) {
        node.typeParameters?.forEach((each, position) => typeArguments.set(each, given[position]));
        read(node.type);
      } else if (ts.isEnumDeclaration(node)) {
        for (const member of node.members) {
          [checker.getSymbolAtLocation(member.name), checker.getConstantValue(member)].some(take);
        }
      } else {
        read(ts.isVariableDeclaration(node) ? sourceOf(node) : typeArguments.get(node));
      }
    }
    given.forEach(read);
  };

  const readAccess = (node: TS.IndexedAccessTypeNode): void => {
    const owner = checker.getTypeFromTypeNode(node.objectType);
    const key = checker.getTypeFromTypeNode(node.indexType);
    for (const member of owner.getProperties()) {
      if (key.isStringLiteral() && member.name !== key.value) continue;
      if (key.flags & ts.TypeFlags.Number && !/^\d+$/.test(member.name)) continue;
      if (!takeType(checker.getTypeOfSymbol(member))) read(sourceOf(member.declarations?.[0]));
    }
    read(node.objectType);
  };

  sources.forEach(read);
  return [...ordered, ...inStableOrder(context, [...left.keys()])];
}

/** The text that gives a declaration its type. */
export function sourceOf(declaration: TS.Node | undefined): TS.Node | undefined {
  const { type, initializer } = (declaration ?? {}) as Partial<TS.VariableDeclaration>;
  return type ?? initializer;
}

/** What a type shares with the text that names it, even if that text is generic. Best first. */
function ownMarksOf(type: TS.Type): unknown[] {
  const { value, target } = type as { value?: unknown; target?: unknown };
  return [type, value, type.aliasSymbol, type.symbol, target];
}

function marksOf(type: TS.Type): unknown[] {
  return [type, ...(type.isIntersection() ? type.types : [])].flatMap(ownMarksOf);
}
