// Which imports and exports are still there once the types are gone.
import type * as TS from '../../checker/api';
import { type Context, resolveAlias } from '../context';

/** Whether the compiled file loads the module. When in doubt, no. */
export function isLoadedImport(context: Context, node: TS.ImportDeclaration): boolean {
  const { ts, program } = context;
  const clause = node.importClause;
  if (!clause) return true;
  if (ts.isTypeOnlyImportDeclaration(clause)) return false;
  if (program.getCompilerOptions().verbatimModuleSyntax) return true;
  return importedNames(context, node).some((name) => isUsedAsValue(context, name));
}

export function importedNames({ ts }: Context, node: TS.ImportDeclaration): TS.Identifier[] {
  const { name, namedBindings: bindings } = node.importClause ?? {};
  const others = bindings && (ts.isNamedImports(bindings) ? bindings.elements : [bindings]);
  return [...(name ? [name] : []), ...(others ?? []).map((binding) => binding.name)];
}

function isUsedAsValue(context: Context, name: TS.Identifier): boolean {
  const { ts, checker, file } = context;
  const symbol = checker.getSymbolAtLocation(name);
  // A const enum's values are copied in.
  if (!symbol || resolveAlias(context, symbol).flags & ts.SymbolFlags.ConstEnum) return false;
  return valueNamesOf(context, file).some((use) => {
    if (use.text !== name.text) return false;
    const found = ts.isShorthandPropertyAssignment(use.parent)
      ? checker.getShorthandAssignmentValueSymbol(use.parent)
      : checker.getSymbolAtLocation(use);
    return found === symbol;
  });
}

const valueNames = new WeakMap<TS.SourceFile, TS.Identifier[]>();

/** The identifiers outside types, imports and exports. */
function valueNamesOf({ ts }: Context, file: TS.SourceFile): readonly TS.Identifier[] {
  const known = valueNames.get(file);
  if (known) return known;
  const found: TS.Identifier[] = [];
  const visit = (node: TS.Node): void => {
    const isErased =
      ts.isPartOfTypeNode(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node);
    if (isErased) return;
    if (ts.isIdentifier(node)) found.push(node);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  valueNames.set(file, found);
  return found;
}

/** Whether an `export type` lies between a module's export and its declaration. */
export function isTypeOnlyExport(
  { ts, checker }: Context,
  module: TS.Symbol,
  name: string,
): boolean {
  let symbol = checker.tryGetMemberInModuleExports(name, module);
  if (symbol && !module.exports?.has(ts.InternalSymbolName.ExportEquals)) {
    // This covers `export type *`, which leaves no alias behind.
    if (!checker.getTypeOfSymbol(module).getProperty(name)) return true;
  }
  for (
    ;
    symbol && symbol.flags & ts.SymbolFlags.Alias;
    symbol = checker.getImmediateAliasedSymbol(symbol)
  ) {
    if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  }
  return false;
}
