import type * as TS from 'typescript';
import { ts } from '../compiler';

/** The object that a configuration file exports, if reading the file leaves no doubt about it. */
export function exportedObject(file: TS.SourceFile): TS.ObjectLiteralExpression | undefined {
  return objectIn(exportedValue(file));
}

/** The one expression that the file exports, unless it goes on to change the export. */
export function exportedValue(file: TS.SourceFile): TS.Expression | undefined {
  const exported = file.statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement)) return [statement.expression];
    if (!ts.isExpressionStatement(statement)) return [];
    const { expression } = statement;
    if (file.fileName.endsWith('.json')) return [expression];
    const isExport =
      ts.isBinaryExpression(expression) && expression.left.getText() === 'module.exports';
    return isExport ? [expression.right] : [];
  });
  const isAmended = /\bmodule\.exports\s*[.[]/.test(file.text) && !file.fileName.endsWith('.json');
  return exported.length === 1 && !isAmended ? exported[0] : undefined;
}

function objectIn(node: TS.Node | undefined): TS.ObjectLiteralExpression | undefined {
  if (!node || ts.isObjectLiteralExpression(node)) return node;
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node))
    return objectIn(node.expression);
  if (ts.isSatisfiesExpression(node)) return objectIn(node.expression);
  if (ts.isArrowFunction(node)) return objectIn(node.body);
  if (ts.isIdentifier(node)) return objectIn(soleValueOf(node));
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return undefined;
  const isPlain = /^define(Config|Project)$/.test(node.expression.getText());
  return isPlain ? objectIn(node.arguments[0]) : undefined;
}

/** The value of a top-level variable that is used here and nowhere else. */
function soleValueOf(name: TS.Identifier): TS.Expression | undefined {
  const file = name.getSourceFile();
  let mentions = 0;
  const count = (node: TS.Node): void => {
    if (ts.isIdentifier(node) && node.text === name.text && !isPropertyName(node)) mentions += 1;
    ts.forEachChild(node, count);
  };
  count(file);
  if (mentions !== 2) return undefined;
  return file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .find((declaration) => declaration.name.getText() === name.text)?.initializer;
}

/** The `a` of `x.a`, `{ a: 1 }` and `const { a: b }`, which names no variable. */
function isPropertyName(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  return (
    (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
    parent.name === node
  );
}
