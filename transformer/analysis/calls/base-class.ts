import type * as TS from '../../checker/api';
import { relativeSpecifier } from '../../emit/paths';
import type { BaseClass } from '../../model/calls';
import {
  type Context,
  type TypeContext,
  hasModifier,
  isProjectFile,
  resolveAlias,
  sameSymbol,
} from '../context';
import { importEndingOf } from '../import-ending';
import { exportNameOf, nameAmongExports } from '../naming';
import { isAmbient } from '../refusals';
import { isInFactory, moduleMocksOf } from './module-mocks';
import { importedNames, isLoadedImport, isTypeOnlyExport } from './value-imports';

/**
 * The class that the mock of a call extends. A test must not load a module just for `instanceof`,
 * so a class from elsewhere counts only if the file loads it anyway, or if its code has to run.
 */
export function baseClassOf(context: TypeContext, call: TS.CallExpression): BaseClass | undefined {
  const { ts, checker, file, type } = context;
  const symbol = type.getSymbol();
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration || !ts.isClassDeclaration(declaration)) return undefined;
  if (type === checker.getTypeOfSymbol(symbol) || isInFactory(context, call)) return undefined;
  // As under a tag, the code of a class that is only declared does not run.
  const isAbstract =
    hasModifier(ts, declaration, ts.ModifierFlags.Abstract) && !isAmbient(ts, declaration);
  const place =
    declaration.getSourceFile() === file
      ? inOwnFile(context, declaration, call)
      : inModule(context, symbol, isAbstract);
  return place && { ...place, isAbstract };
}

/** The imported names whose use as a value decides whether the file loads the type's class. */
export function importsOfClass(context: TypeContext): string[] | undefined {
  const { ts, type } = context;
  const symbol = type.getSymbol();
  if (!symbol?.valueDeclaration || !ts.isClassDeclaration(symbol.valueDeclaration))
    return undefined;
  return offersOf(context, symbol).flatMap(({ node }) =>
    importedNames(context, node).map(({ text }) => text),
  );
}

type ClassLocation = Omit<BaseClass, 'isAbstract'>;

function inOwnFile(
  { ts }: Context,
  node: TS.ClassDeclaration,
  call: TS.Node,
): ClassLocation | undefined {
  const { name, parent } = node;
  if (!name || isAmbient(ts, node)) return undefined;
  if (ts.isSourceFile(parent)) return { name: name.text };
  const isInScope = ts.isBlock(parent) && parent.pos <= call.pos && call.end <= parent.end;
  return isInScope ? { name: name.text, position: parent.end - 1 } : undefined;
}

function inModule(
  context: Context,
  symbol: TS.Symbol,
  isAbstract: boolean,
): ClassLocation | undefined {
  const { ts, file } = context;
  const imports = file.statements.filter(ts.isImportDeclaration);
  const offers = offersOf(context, symbol);
  if (offers.some(({ place }) => isReplaced(context, place.from))) return undefined;
  const loaded = offers.find(({ node }) => isLoadedImport(context, node));
  if (loaded || !isAbstract) return loaded?.place;
  if (offers[0]) return offers[0].place;

  const home = symbol.valueDeclaration!.getSourceFile();
  const name = isProjectFile(context, home) ? exportNameOf(context, home, symbol) : undefined;
  const from = relativeSpecifier(file.fileName, home.fileName, importEndingOf(context));
  const position = imports.at(-1)?.end ?? file.statements[0]!.getStart();
  return name && !isReplaced(context, from) ? { name, from, position } : undefined;
}

/** The file's imports of modules that export the class. */
function offersOf(
  context: Context,
  symbol: TS.Symbol,
): { node: TS.ImportDeclaration; place: ClassLocation & { from: string } }[] {
  const { ts, checker, file } = context;
  return file.statements.filter(ts.isImportDeclaration).flatMap((node) => {
    const module = checker.getSymbolAtLocation(node.moduleSpecifier);
    const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    const isModuleItself = assigned && sameSymbol(symbol, resolveAlias(context, assigned));
    const name =
      nameAmongExports(context, module, symbol) ?? (isModuleItself ? 'default' : undefined);
    if (!module || !name || isTypeOnlyExport(context, module, name)) return [];
    const from = (node.moduleSpecifier as TS.StringLiteral).text;
    return [{ node, place: { name, from, position: node.end } }];
  });
}

function isReplaced(context: Context, from: string): boolean {
  return moduleMocksOf(context).some(({ specifier }) => specifier === from);
}
