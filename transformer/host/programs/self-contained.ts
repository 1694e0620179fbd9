import type * as ts from 'typescript';
import type { Compiler } from '../../checker/javascript';

/** The libraries of a Program that only has to describe self-contained types. */
export const CORE_LIBRARIES = [
  'es5',
  'es2015.collection',
  'es2018.asyncgenerator',
  'es2015.generator',
].map((name) => `lib.${name}.d.ts`);

/** Library types that only rearrange their arguments. */
const OPERATORS = new Set(
  'Partial Required Readonly Pick Omit Record Exclude Extract NonNullable'.split(' '),
);

/** Library types that describe a value in the same way however they are augmented. */
const VALUES = new Set(
  `Promise PromiseLike Array ReadonlyArray Map ReadonlyMap Set ReadonlySet Date Error RegExp
   Uint8Array ArrayBuffer Iterable Iterator IterableIterator Generator AsyncIterable AsyncIterator
   AsyncIterableIterator AsyncGenerator`.split(/\s+/),
);

/**
 * Whether the mock of `subject` is sure to be the same with the rest of the project as it is in
 * `program`, which lacks packages, global declarations and most libraries. Any doubt means no.
 */
export function isSelfContained(
  ts: Compiler,
  program: ts.Program,
  subject: ts.Node,
  mayBeAugmented: (file: string) => boolean,
): boolean {
  const checker = program.getTypeChecker();
  const visited = { shape: new Set<ts.Node>(), value: new Set<ts.Node>() };

  // A 'shape' gives the mock its members; a 'value' is what a member takes or returns.
  type Role = keyof typeof visited;

  // A running mock knows only the names of parameters. Their types matter where the checker
  // compares signatures, to merge or to filter them.
  const parameterTypes: ts.Node[] = [];
  let comparesTypes = false;

  function nameIsSafe(name: ts.Node, role: Role): boolean {
    const found = checker.getSymbolAtLocation(name);
    const symbol =
      found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    const [first] = symbol?.declarations ?? [];
    if (!symbol?.declarations || !first) return false;
    if (program.isSourceFileDefaultLibrary(first.getSourceFile())) {
      comparesTypes ||= symbol.name === 'Exclude' || symbol.name === 'Extract';
      return OPERATORS.has(symbol.name) || (role === 'value' && VALUES.has(symbol.name));
    }
    return symbol.declarations.every((node) => declarationIsSafe(node, role));
  }

  function declarationIsSafe(node: ts.Node, role: Role): boolean {
    if (visited[role].has(node)) return true;
    visited[role].add(node);
    const file = node.getSourceFile();
    if (!ts.isExternalModule(file) || mayBeAugmented(file.fileName)) return false;
    if (ts.isEnumDeclaration(node) || ts.isEnumMember(node)) return true;
    const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    return (isType || ts.isTypeParameterDeclaration(node)) && nodeIsSafe(node, role);
  }

  function nodeIsSafe(node: ts.Node, role: Role): boolean {
    if (
      ts.isParameter(node) &&
      !node.dotDotDotToken &&
      !ts.isIndexSignatureDeclaration(node.parent)
    ) {
      if (node.type) parameterTypes.push(node.type);
      return true;
    }
    comparesTypes ||= ts.isIntersectionTypeNode(node);
    if (looksInside(ts, node)) return false;
    if (ts.isTypeReferenceNode(node) && !nameIsSafe(node.typeName, role)) return false;
    if (ts.isExpressionWithTypeArguments(node) && !nameIsSafe(node.expression, role)) return false;
    if (role === 'shape' && hasLibraryMembers(ts, node)) return false;
    const inner = ts.isTypeElement(node) || ts.isFunctionTypeNode(node) ? 'value' : role;
    return !ts.forEachChild(node, (child) => !nodeIsSafe(child, inner));
  }

  const isNamed = ts.isInterfaceDeclaration(subject) || ts.isTypeAliasDeclaration(subject);
  const isSafe = isNamed
    ? nameIsSafe(subject.name, 'shape')
    : ts.isTypeNode(subject) && nodeIsSafe(subject, 'shape');
  if (!isSafe) return false;
  if (!comparesTypes) return true;
  // The list grows as the walk meets further parameters.
  for (const type of parameterTypes) if (!nodeIsSafe(type, 'value')) return false;
  return true;
}

/** Syntax whose meaning depends on the members of another type, or on a value. */
function looksInside(ts: Compiler, node: ts.Node): boolean {
  return (
    ts.isIndexedAccessTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isMappedTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isImportTypeNode(node) ||
    ts.isComputedPropertyName(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
  );
}

function hasLibraryMembers(ts: Compiler, node: ts.Node): boolean {
  // A primitive lends its members to an intersection.
  const isBranded =
    ts.isIntersectionTypeNode(node) &&
    node.types.some((part) => part.kind <= ts.SyntaxKind.LastKeyword);
  return isBranded || ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node);
}
