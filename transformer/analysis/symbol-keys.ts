import type * as TS from '../checker/api';
import type { SymbolKey } from '../model/model';
import {
  type SubjectContext,
  type TypeContext,
  hasModifier,
  hasSubject,
  isProjectFile,
  resolveAlias,
  sameSymbol,
} from './context';
import { exportNameOf, globalName } from './naming';

/** Node has these, or the runtime adds them. Another, such as `metadata`, may be a type alone. */
const EVERYWHERE =
  /^(iterator|asyncIterator|dispose|asyncDispose|toPrimitive|toStringTag|hasInstance|species)$/;

/** How generated code can get hold of the symbol that is a member's key, if it can. */
export function describeSymbolKey(context: TypeContext, member: TS.Symbol): SymbolKey | undefined {
  const { ts, checker } = context;
  const name = ts.getNameOfDeclaration(member.declarations?.[0]);
  const expression = name && ts.isComputedPropertyName(name) ? name.expression : undefined;
  const key = (
    checker.keyTypeOf(member, context.type) ??
    (expression && checker.getTypeAtLocation(expression))
  )?.symbol;
  const declaration = key?.valueDeclaration;
  if (!key || !declaration) return undefined;

  const symbolClass = checker.resolveName('Symbol', undefined, ts.SymbolFlags.Value, false);
  if (symbolClass && sameSymbol(key, checker.getTypeOfSymbol(symbolClass).getProperty(key.name))) {
    const owner = globalName(context, symbolClass)?.[0] ?? 'Symbol';
    const standIn = EVERYWHERE.test(key.name) ? '' : ` ?? ${owner}.for('Symbol.${key.name}')`;
    return { expression: `${owner}.${key.name}${standIn}`, global: true };
  }

  if (!hasSubject(context)) return undefined;

  // A `declare const` is a brand: it has no value to read.
  const file = declaration.getSourceFile();
  if (hasModifier(ts, declaration, ts.ModifierFlags.Ambient) && !file.isDeclarationFile) {
    return undefined;
  }
  const importable = isProjectFile(context, file) && !file.isDeclarationFile;
  const exportName = importable ? exportNameOf(context, file, key) : undefined;
  const found = {
    expression:
      expression && isValueHere(context, expression) ? dottedName(context, expression) : undefined,
    exported: exportName ? { file: file.fileName, name: exportName } : undefined,
  };
  return (found.expression ?? found.exported) ? found : undefined;
}

/** Put together from the names, because the source text may hold comments and line breaks. */
function dottedName(context: SubjectContext, node: TS.Expression): string {
  return context.ts.isPropertyAccessExpression(node)
    ? `${dottedName(context, node.expression)}.${node.name.text}`
    : (node as TS.Identifier).text;
}

/** Whether the key's expression can be evaluated beside the annotated declaration. */
function isValueHere(context: SubjectContext, expression: TS.Expression): boolean {
  const { ts, checker, declaration } = context;
  let root = expression;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!ts.isIdentifier(root)) return false;

  const there = checker.getSymbolAtLocation(root);
  const here = checker.resolveName(root.text, declaration, ts.SymbolFlags.Value, false);
  return (
    here !== undefined &&
    there !== undefined &&
    !here.declarations?.some((node) => ts.isTypeOnlyImportDeclaration(node)) &&
    sameSymbol(resolveAlias(context, here), resolveAlias(context, there))
  );
}
