import type * as TS from '../checker/api';
import type { TypeText } from '../model/model';
import { isIdentifier, quote } from '../model/text';
import {
  type Context,
  type SubjectContext,
  hasSubject,
  isProjectFile,
  resolveAlias,
  sameSymbol,
} from './context';

/** A name for `symbol` that means the same in the annotated file and in any other. */
export function portableName(context: SubjectContext, symbol: TS.Symbol): TypeText | undefined {
  if (sameSymbol(symbol, context.symbol)) return [{ ref: 'subject' }];
  let members = '';
  for (let step: TS.Symbol | undefined = symbol; step; step = containerOf(context, step)) {
    const head = globalName(context, step) ?? importedName(context, step);
    if (head) return [...head, members];
    members = `.${step.name}${members}`;
  }
  return undefined;
}

/** The name of a global, with `globalThis.` in front where the annotated file hides it. */
export function globalName(context: Context, symbol: TS.Symbol): [string] | undefined {
  const { ts, checker } = context;
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Value;
  const lookUp = (from?: TS.Node): TS.Symbol | undefined =>
    checker.resolveName(symbol.name, from, meaning | ts.SymbolFlags.Alias, false);
  if (!sameSymbol(symbol, lookUp())) return undefined;
  // What is described for a call serves every file.
  const isVisible = hasSubject(context) && sameSymbol(symbol, lookUp(context.declaration));
  return [isVisible ? symbol.name : `globalThis.${symbol.name}`];
}

/** The namespace or enum that exports `symbol`. */
function containerOf({ ts, checker }: Context, symbol: TS.Symbol): TS.Symbol | undefined {
  const declaration = symbol.declarations?.[0];
  const parent = ts.findAncestor(
    declaration?.parent,
    (node) => ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node),
  );
  if (!parent || !ts.isIdentifier(parent.name)) return undefined;
  const container = checker.getSymbolAtLocation(parent.name);
  return sameSymbol(symbol, container?.exports?.get(symbol.escapedName)) ? container : undefined;
}

function importedName(context: Context, symbol: TS.Symbol): TypeText | undefined {
  const { ts, checker } = context;
  const declaration = symbol.declarations?.[0];
  if (!declaration) return undefined;
  const file = declaration.getSourceFile();
  if (isProjectFile(context, file)) {
    const name = exportNameOf(context, file, symbol);
    if (name) return [{ file: file.fileName }, `.${name}`];
  }

  const ambient = ts.findAncestor(
    declaration,
    (node): node is TS.ModuleDeclaration =>
      ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  const specifiers =
    ambient && !ts.isExternalModule(file) ? [ambient.name as TS.StringLiteral] : [];
  for (const specifier of [...specifiers, ...packageImports(context)]) {
    const name = nameAmongExports(context, checker.getSymbolAtLocation(specifier), symbol);
    if (name) return [`import(${quote(specifier.text)}).${name}`];
  }
  return undefined;
}

const packageImportsOf = new WeakMap<Context['checker'], Map<TS.SourceFile, TS.StringLiteral[]>>();

/** The packages that the file imports, itself or through project files. Only these surely resolve. */
function packageImports(context: Context): readonly TS.StringLiteral[] {
  const { ts, checker } = context;
  const cache = packageImportsOf.get(checker) ?? new Map<TS.SourceFile, TS.StringLiteral[]>();
  packageImportsOf.set(checker, cache);
  const known = cache.get(context.file);
  if (known) return known;

  const found = new Map<string, TS.StringLiteral>();
  const files = new Set([context.file]);
  for (const file of files) {
    for (const specifier of specifiersIn(context, file)) {
      const target = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
      if (target && ts.isSourceFile(target) && isProjectFile(context, target)) files.add(target);
      else if (!specifier.text.startsWith('.')) found.set(specifier.text, specifier);
    }
  }
  cache.set(context.file, [...found.values()]);
  return [...found.values()];
}

function specifiersIn({ ts }: Context, file: TS.SourceFile): TS.StringLiteral[] {
  const specifiers: (TS.Node | undefined)[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      specifiers.push(node.moduleSpecifier);
    } else if (ts.isExternalModuleReference(node)) specifiers.push(node.expression);
    else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
      specifiers.push(node.argument.literal);
    } else if (!ts.isBlock(node)) ts.forEachChild(node, visit);
  };
  visit(file);
  return specifiers.filter((node) => node !== undefined && ts.isStringLiteral(node));
}

/** The name under which `file` exports `symbol`, if it does. */
export function exportNameOf(
  context: Context,
  file: TS.SourceFile,
  symbol: TS.Symbol,
): string | undefined {
  const module = context.checker.getSymbolAtLocation(file);
  // A file with `export =` can export nothing else.
  if (module?.exports?.has(context.ts.InternalSymbolName.ExportEquals)) return undefined;
  return nameAmongExports(context, module, symbol);
}

export function nameAmongExports(
  context: Context,
  module: TS.Symbol | undefined,
  symbol: TS.Symbol,
): string | undefined {
  if (!module) return undefined;
  const matches = (exported: TS.Symbol | undefined): boolean =>
    exported !== undefined && sameSymbol(symbol, resolveAlias(context, exported));
  if (matches(context.checker.tryGetMemberInModuleExports(symbol.name, module))) return symbol.name;
  return context.checker
    .getExportsOfModule(module)
    .find((exported) => isIdentifier(exported.name) && matches(exported))?.name;
}
