import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';

const HOISTED = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);

/** Moves `jest.mock` and its kin to the top of their block, ahead of the imports that they change. */
export function hoistJestCalls(ts: Compiler): TS.TransformerFactory<TS.SourceFile> {
  const importsGlobals = (node: TS.Node): node is TS.ImportDeclaration =>
    ts.isImportDeclaration(node) &&
    (node.moduleSpecifier as TS.StringLiteral).text === '@jest/globals';

  return (context) => (file) => {
    const names = new Set(['jest']);
    for (const { importClause } of file.statements.filter(importsGlobals)) {
      const bindings = importClause?.namedBindings;
      if (bindings && ts.isNamespaceImport(bindings)) names.add(`${bindings.name.text}.jest`);
      for (const { name, propertyName } of bindings && ts.isNamedImports(bindings)
        ? bindings.elements
        : []) {
        if (propertyName?.text === 'jest') names.add(name.text);
      }
    }
    const isHoisted = (node: TS.Expression): boolean => {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression))
        return false;
      const { name, expression: object } = node.expression;
      return HOISTED.has(name.text) && (isHoisted(object) || names.has(object.getText(file)));
    };
    const rank = (node: TS.Statement): number => {
      if (!ts.isExpressionStatement(node)) return importsGlobals(node) ? 1 : 3;
      return ts.isStringLiteral(node.expression) ? 0 : isHoisted(node.expression) ? 2 : 3;
    };
    const sorted = ({ statements }: TS.Block | TS.SourceFile): readonly TS.Statement[] =>
      statements.some((node) => rank(node) === 2)
        ? statements.toSorted((a, b) => rank(a) - rank(b))
        : statements;
    const visit = (node: TS.Node): TS.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      return ts.isBlock(visited) ? ts.factory.updateBlock(visited, sorted(visited)) : visited;
    };
    const visited = ts.visitEachChild(file, visit, context);
    return ts.factory.updateSourceFile(visited, sorted(visited));
  };
}
