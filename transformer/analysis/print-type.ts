import type * as TS from '../checker/api';
import type { TypeText } from '../model/model';
import { quote } from '../model/text';
import { type SubjectContext, sameSymbol } from './context';
import { portableName } from './naming';

/** The type parameters that the text may mention, and what to call them. */
export type TypeParameterNames = ReadonlyMap<TS.Symbol, string>;

/** Types nested deeper than this in types that cannot be named are not worth spelling out. */
const MAX_DEPTH = 4;
const MAX_LENGTH = 4000;
/** Marks a gap. No name holds this character, and in a literal it is written as an escape. */
const GAP = '\0';

/**
 * Writes a type so that any file can use it, or gives up. With `spellOut`, an interface or alias
 * that cannot be named is replaced by its structure.
 */
export function printType(
  context: SubjectContext,
  type: TS.Type,
  scope: TypeParameterNames,
  spellOut: boolean,
): TypeText | undefined {
  const { ts, checker } = context;
  const { factory, NodeBuilderFlags: Flags } = ts;
  const flags = Flags.NoTruncation | Flags.UseAliasDefinedOutsideCurrentScope | Flags.IgnoreErrors;
  const gaps: TypeText[] = [];
  const open: TS.Symbol[] = [];
  let failed = false;

  const fail = <T>(node: T): T => ((failed = true), node);
  const gap = (text: TypeText): TS.Identifier =>
    factory.createIdentifier(`${GAP}${gaps.push(text) - 1}${GAP}`);

  function build(part: TS.Type, extraFlags = 0): TS.TypeNode {
    const node = checker.typeToTypeNode(part, undefined, flags | extraFlags);
    return node ? (visit(node) as TS.TypeNode) : fail(factory.createThisTypeNode());
  }

  const visitChildren = (node: TS.Node): TS.Node => checker.mapChildren(node, visit);

  function visit(node: TS.Node): TS.Node {
    if (failed) return node;
    if (ts.isThisTypeNode(node) || ts.isImportTypeNode(node)) return fail(node);
    if (ts.isComputedPropertyName(node)) return isWellKnownSymbol(node) ? node : fail(node);
    if (ts.isTemplateHead(node)) return factory.createTemplateHead(node.text, escaped(node));
    if (ts.isTemplateMiddle(node)) return factory.createTemplateMiddle(node.text, escaped(node));
    if (ts.isTemplateTail(node)) return factory.createTemplateTail(node.text, escaped(node));
    if (!ts.isTypeReferenceNode(node) && !ts.isTypeQueryNode(node)) {
      return visitChildren(node);
    }

    const name = ts.isTypeReferenceNode(node) ? node.typeName : node.exprName;
    const symbol = symbolOf(name);
    // The checker writes arrays and the parameters of mapped types without a symbol.
    if (!symbol) return ts.isIdentifier(name) ? visitChildren(node) : fail(node);
    if (symbol.flags & ts.SymbolFlags.TypeParameter) {
      const known = [...scope].find(([parameter]) => sameSymbol(parameter, symbol));
      if (known) return factory.createTypeReferenceNode(known[1]);
      return isBoundInType(symbol) ? node : fail(node);
    }

    const text = portableName(context, symbol);
    const given = hasDefaultBuffer(node, symbol) ? undefined : node.typeArguments;
    const typeArguments = given?.map((argument) => visit(argument) as TS.TypeNode);
    if (!text) {
      return spellOut && !typeArguments && ts.isTypeReferenceNode(node)
        ? structureOf(symbol)
        : fail(node);
    }
    return ts.isTypeQueryNode(node)
      ? factory.createTypeQueryNode(gap(text), typeArguments)
      : factory.createTypeReferenceNode(gap(text), typeArguments);
  }

  function symbolOf(name: TS.EntityName): TS.Symbol | undefined {
    if (ts.isIdentifier(name)) return checker.printedSymbolOf(name);
    // The member of an enum is written without its symbol.
    const member = name.right.text as TS.Symbol['escapedName'];
    return checker.printedSymbolOf(name.right) ?? symbolOf(name.left)?.exports?.get(member);
  }

  /** `Uint8Array<ArrayBufferLike>` and its kin take no argument before TypeScript 5.7. */
  function hasDefaultBuffer(node: TS.NodeWithTypeArguments, symbol: TS.Symbol): boolean {
    const isBuffer = (type?: TS.Node): boolean =>
      !!type &&
      ts.isTypeReferenceNode(type) &&
      ts.isIdentifier(type.typeName) &&
      type.typeName.text === 'ArrayBufferLike';
    if (node.typeArguments?.length !== 1 || !isBuffer(node.typeArguments[0])) return false;
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const [parameter] =
      (declared.isClassOrInterface()
        ? declared.localTypeParameters
        : declared.aliasTypeArguments) ?? [];
    const fallback = parameter && checker.getDefaultFromTypeParameter(parameter);
    return !!fallback && checker.typeToString(fallback) === 'ArrayBufferLike';
  }

  function isWellKnownSymbol({ expression }: TS.ComputedPropertyName): boolean {
    return (
      ts.isPropertyAccessExpression(expression) &&
      ts.isIdentifier(expression.expression) &&
      expression.expression.text === 'Symbol'
    );
  }

  /** Declared by the printed type itself, and not by a function or class round the subject. */
  function isBoundInType(parameter: TS.Symbol): boolean {
    const owner = parameter.declarations?.[0]?.parent;
    if (!owner || !(ts.isTypeNode(owner) || ts.isFunctionLike(owner))) return false;
    return !ts.findAncestor(context.declaration, (node) => node === owner);
  }

  function structureOf(symbol: TS.Symbol): TS.TypeNode {
    const nominal = ts.SymbolFlags.Class | ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember;
    if (symbol.flags & nominal || open.includes(symbol) || open.length >= MAX_DEPTH) {
      return fail(factory.createThisTypeNode());
    }
    open.push(symbol);
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const node =
      symbol.flags & ts.SymbolFlags.TypeAlias
        ? build(declared, Flags.InTypeAlias)
        : membersOf(declared);
    open.pop();
    return factory.createParenthesizedType(node);
  }

  function membersOf(declared: TS.Type): TS.TypeNode {
    if (declared.getCallSignatures().length + declared.getConstructSignatures().length > 0) {
      return fail(factory.createThisTypeNode());
    }
    const properties = declared.getProperties().map((member) => {
      if (/^__[@#]/.test(member.escapedName as string)) failed = true;
      return factory.createPropertySignature(
        undefined,
        factory.createStringLiteral(member.name, true),
        member.flags & ts.SymbolFlags.Optional
          ? factory.createToken(ts.SyntaxKind.QuestionToken)
          : undefined,
        build(checker.getTypeOfSymbol(member)),
      );
    });
    const indexes = checker.getIndexInfosOfType(declared).map(({ keyType, type: value }) => {
      const key = factory.createParameterDeclaration(
        undefined,
        undefined,
        'key',
        undefined,
        build(keyType),
      );
      return factory.createIndexSignature(undefined, [key], build(value));
    });
    return factory.createTypeLiteralNode([...properties, ...indexes]);
  }

  const node = build(type);
  if (failed) return undefined;
  const text = checker
    .printNode(node, context.file)
    .replace(/\r?\n\s*/g, ' ')
    // Half of a surrogate pair cannot be written to a file.
    .replace(/\p{Surrogate}/gu, (half) => quote(half).slice(1, -1));
  if (text.length > MAX_LENGTH) return undefined;
  return text.split(GAP).flatMap((part, index) => (index % 2 ? (gaps[+part] ?? []) : [part]));
}

/** The printer leaves a template's line breaks as they are, and the type must fit on one line. */
function escaped({ text }: TS.TemplateLiteralLikeNode): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, '\\$&');
}

/** The subject's own type parameters, which keep their names. */
export function subjectScope({ typeParameters }: SubjectContext): TypeParameterNames {
  return new Map(typeParameters.map(({ symbol }) => [symbol, symbol.name]));
}
