import type * as TS from '../../checker/api';
import type { Context } from '../context';
import { CALLEES, type Callee } from './mentions';

export interface FoundCall {
  readonly node: TS.CallExpression;
  readonly callee: Callee;
}

/** What an expression stands for: one of the runtime's functions, or the module that has them. */
export type Origin = Callee | 'module';

const LOADERS = new Set(['require', 'requireActual', 'importActual']);

/** Every call in the file, in the order of their starts. */
export function callExpressionsOf({ ts, file }: Context): TS.CallExpression[] {
  const found: TS.CallExpression[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isCallExpression(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

/** The calls of the runtime's functions, known by where their names come from. */
export function findCalls(context: Context): FoundCall[] {
  return callExpressionsOf(context).flatMap((node) => {
    const callee = originOfName(context, node.expression);
    return callee && callee !== 'module' ? [{ node, callee }] : [];
  });
}

/** Goes by syntax and scopes alone, because `require` gives no types. */
export function originOfName(context: Context, wrapped: TS.Expression): Origin | undefined {
  const { ts } = context;
  const node = unwrap(ts, wrapped);
  if (ts.isPropertyAccessExpression(node)) {
    const callee = calleeNamed(node.name.text);
    return callee && originOfName(context, node.expression) === 'module' ? callee : undefined;
  }
  if (ts.isCallExpression(node)) {
    return isLoader(ts, node.expression) ? moduleNamed(ts, node.arguments[0]) : undefined;
  }
  const declaration = ts.isIdentifier(node) && bindingOf(context, node);
  return declaration ? originOfBinding(context, declaration) : undefined;
}

/** The declaration of a name that may come from the runtime. No import is resolved for it. */
export function bindingOf({ ts, checker }: Context, name: TS.Identifier): TS.Node | undefined {
  if (!candidatesIn(ts, name.getSourceFile()).has(name.text)) return undefined;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  return checker.resolveName(name.text, name, meaning, false)?.declarations?.[0];
}

const candidates = new WeakMap<TS.SourceFile, Set<string>>();

/** The names of a file's variables, and those that it imports from the runtime. */
function candidatesIn(ts: TS.Syntax, file: TS.SourceFile): ReadonlySet<string> {
  const known = candidates.get(file);
  if (known) return known;
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    if (ts.isImportDeclaration(node) && !moduleNamed(ts, node.moduleSpecifier)) return;
    const binds =
      ts.isImportClause(node) ||
      ts.isNamespaceImport(node) ||
      ts.isImportSpecifier(node) ||
      ts.isImportEqualsDeclaration(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isBindingElement(node);
    if (binds && node.name && ts.isIdentifier(node.name)) names.add(node.name.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  candidates.set(file, names);
  return names;
}

const following = new Set<TS.Node>();

function originOfBinding(context: Context, node: TS.Node): Origin | undefined {
  const { ts } = context;
  const imported = ts.findAncestor(node, ts.isImportDeclaration);
  if (imported) {
    const module = moduleNamed(ts, imported.moduleSpecifier);
    if (!module || !ts.isImportSpecifier(node)) return module;
    return calleeNamed((node.propertyName ?? node.name).text);
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return moduleNamed(ts, node.moduleReference.expression);
  }
  if (ts.isBindingElement(node) && !node.dotDotDotToken) {
    const key = node.propertyName ?? node.name;
    const callee = ts.isIdentifier(key) ? calleeNamed(key.text) : undefined;
    return callee && originOfBinding(context, node.parent.parent) === 'module' ? callee : undefined;
  }
  // `const a = b, b = a` leads nowhere.
  if (!ts.isVariableDeclaration(node) || !node.initializer || following.has(node)) return undefined;
  following.add(node);
  try {
    return originOfName(context, node.initializer);
  } finally {
    following.delete(node);
  }
}

/** The expression inside any parentheses, assertions and `await`. */
export function unwrap(ts: TS.Syntax, node: TS.Expression): TS.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node);
  return isWrapper ? unwrap(ts, node.expression) : node;
}

function isLoader(ts: TS.Syntax, callee: TS.Expression): boolean {
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  return (
    name.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(name) && LOADERS.has(name.text))
  );
}

function moduleNamed(ts: TS.Syntax, specifier: TS.Node | undefined): 'module' | undefined {
  const isRuntime =
    specifier && ts.isStringLiteralLike(specifier) && specifier.text === 'traitmock';
  return isRuntime ? 'module' : undefined;
}

const calleeNamed = (name: string): Callee | undefined => CALLEES.find((each) => each === name);
