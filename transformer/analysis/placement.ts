import type * as TS from '../checker/api';
import type { Anchor, Span, Subject } from '../model/model';
import { type Context, type Mockable, type SubjectContext, hasModifier } from './context';
import { exportNameOf } from './naming';

type Block = TS.Node & { readonly statements: readonly TS.Statement[] };

/** The file, namespace body or block that holds the declaration. */
export function blockOf(ts: TS.Syntax, declaration: Mockable): Block {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return statement.parent as Block;
}

/** What the declaration is, where it stands and who can see it. */
export function describeSubject(context: SubjectContext): Subject {
  const { ts, checker, file, declaration, symbol } = context;
  const block = blockOf(ts, declaration);
  const namespaces: TS.ModuleDeclaration[] = [];
  let outer: TS.Node = block;
  for (; ts.isModuleBlock(outer) || ts.isModuleDeclaration(outer); outer = outer.parent) {
    if (ts.isModuleDeclaration(outer)) namespaces.unshift(outer);
  }

  const isExported = (node: TS.Declaration): boolean =>
    ts.isModuleDeclaration(node.parent) || hasModifier(ts, node, ts.ModifierFlags.Export);
  const [outermost, ...inner] = namespaces;
  const root = outermost ? checker.getSymbolAtLocation(outermost.name) : symbol;
  const visible = outer === file && (!outermost || [...inner, declaration].every(isExported));
  const importName = visible && root ? exportNameOf(context, file, root) : undefined;

  return {
    kind: kindOf(context),
    name: declaration.name.text,
    namespaces: namespaces.map(({ name }) => name.text),
    exported: block === file ? importName !== undefined : isExported(declaration),
    importName,
    anchor: block === file ? undefined : anchorOf(context, block),
    typeOnlyNamespaces: namespaces
      .filter(
        ({ name }) => checker.getSymbolAtLocation(name)?.valueDeclaration?.getSourceFile() !== file,
      )
      .map(({ name }) => spanOf(name)),
    constant: ts.isVariableDeclaration(declaration)
      ? { keyword: declaration.parent.getStart(), after: after(context, declaration.parent.parent) }
      : undefined,
  };
}

export function spanOf(node: TS.Node): Span {
  return { start: node.getStart(), length: node.getWidth() };
}

function kindOf({ ts, declaration, symbol }: SubjectContext): Subject['kind'] {
  if (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)) {
    return 'function';
  }
  const value = symbol.valueDeclaration;
  if (!value || !ts.isClassDeclaration(value) || hasModifier(ts, value, ts.ModifierFlags.Ambient)) {
    return 'type';
  }
  return hasModifier(ts, value, ts.ModifierFlags.Abstract) ? 'abstractClass' : 'class';
}

/** After the leading statements that run none of the user's code. */
export function anchorOf(context: Context, block: Block): Anchor {
  const { ts, file } = context;
  const firstActive = block.statements.findIndex((statement) => !isInert(ts, statement));
  const previous = block.statements[(firstActive < 0 ? block.statements.length : firstActive) - 1];
  if (previous) return after(context, previous);

  const [first] = block.statements;
  if (!first) return { position: block.end };
  const comments = ts.getLeadingCommentRanges(file.text, first.pos) ?? [];
  if (block !== file) return { position: first.pos };
  const header = comments.findLastIndex((comment) => belongsToFile(file.text, comment));
  const attached = comments[header + 1];
  return attached
    ? { position: attached.pos, needsLineBreak: true }
    : { position: first.getStart(file) };
}

function after({ ts, file }: Context, statement: TS.Node): Anchor {
  const closed =
    file.text[statement.end - 1] === ';' ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    (ts.isFunctionDeclaration(statement) && statement.body !== undefined);
  return { position: statement.end, needsSemicolon: !closed };
}

/** Pragmas and licence headers, which must stay ahead of the first statement. */
function belongsToFile(text: string, { pos, end }: TS.CommentRange): boolean {
  const pragma = /^\/\/\/|^\/\*!|@ts-(no)?check|@jsx|@(jest|vitest)-environment|ignore file/;
  return pragma.test(text.slice(pos, end)) || /^[ \t]*\r?\n\s*\n/.test(text.slice(end, end + 80));
}

function isInert(ts: TS.Syntax, node: TS.Statement): boolean {
  if (ts.isExpressionStatement(node)) return ts.isStringLiteral(node.expression);
  if (ts.isClassDeclaration(node)) {
    const runs = (part: TS.Declaration): boolean =>
      ts.isClassStaticBlockDeclaration(part) ||
      (ts.isPropertyDeclaration(part) && hasModifier(ts, part, ts.ModifierFlags.Static)) ||
      (ts.canHaveDecorators(part) && ts.getDecorators(part) !== undefined);
    const extendsClass = node.heritageClauses?.[0]?.token === ts.SyntaxKind.ExtendsKeyword;
    return !extendsClass && ![node, ...node.members].some(runs);
  }
  return (
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    hasModifier(ts, node as TS.DeclarationStatement, ts.ModifierFlags.Ambient)
  );
}

/** Every name that the block itself declares, imports or exports. */
export function namesIn(ts: TS.Syntax, block: Block): Set<string> {
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    const { name } = node as TS.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.add(name.text);
    else if (name) ts.forEachChild(name, visit);

    if (ts.isVariableStatement(node)) node.declarationList.declarations.forEach(visit);
    else if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      ts.forEachChild(node, visit);
    } else if (ts.isImportClause(node) || ts.isNamedImports(node) || ts.isNamedExports(node)) {
      ts.forEachChild(node, visit);
    }
  };
  block.statements.forEach(visit);
  if (ts.isFunctionLike(block.parent)) block.parent.parameters.forEach(visit);
  return names;
}
