import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { type CallAdditions, callAdditions } from '../emit/calls';
import type { CallsModel } from '../model/calls';

/** Adds to each file's syntax tree what `callInsertions` would add to its text. */
export function callTransformer(
  ts: Compiler,
  models: ReadonlyMap<string, CallsModel>,
): TS.TransformerFactory<TS.SourceFile> {
  const { factory } = ts;
  // The printer writes a name as it is, which spares parsing a large spec only to print it again.
  const verbatim = (text: string): TS.Expression => factory.createIdentifier(text);

  const inPlaceOf = (old: TS.TextRange, statements: TS.Statement[]): TS.NodeArray<TS.Statement> =>
    ts.setTextRange(factory.createNodeArray(statements), old);

  const importOf = ({ name, specifier }: CallAdditions['imports'][number]): TS.Statement =>
    factory.createImportDeclaration(
      undefined,
      factory.createImportClause(
        undefined,
        undefined,
        factory.createNamespaceImport(factory.createIdentifier(name)),
      ),
      factory.createStringLiteral(specifier),
    );
  const functionOf = ({ name, value }: CallAdditions['functions'][number]): TS.Statement => {
    const body = factory.createBlock([factory.createReturnStatement(verbatim(value))]);
    return factory.createFunctionDeclaration(
      undefined,
      undefined,
      name,
      undefined,
      [],
      undefined,
      body,
    );
  };

  return (context) => (file) => {
    const model = models.get(file.fileName);
    if (!model?.sites.length) return file;
    const load = ts.isExternalModule(file) ? 'import' : 'require';
    const { imports, functions, sites } = callAdditions(model, { load });
    const byCallee = new Map(sites.map((site) => [site.calleeEnd, site]));
    const byBinding = new Map(
      sites.flatMap(({ binding, standIn }) =>
        binding ? [[binding.start + binding.length, standIn]] : [],
      ),
    );
    const functionsAt = (place: number | undefined): TS.Statement[] =>
      functions.filter(({ position }) => position === place).map(functionOf);

    function visit(node: TS.Node): TS.Node {
      const standIn = ts.isIdentifier(node) && byBinding.get(node.end);
      if (standIn) return ts.setTextRange(verbatim(standIn), node);
      const visited = ts.visitEachChild(node, visit, context);
      if (ts.isBlock(visited)) {
        const added = functionsAt(node.end - 1);
        if (added.length === 0) return visited;
        return factory.updateBlock(
          visited,
          inPlaceOf(visited.statements, [...visited.statements, ...added]),
        );
      }
      const site = ts.isCallExpression(node) && byCallee.get(node.expression.end);
      if (!site) return visited;
      const { expression, typeArguments, arguments: args } = visited as TS.CallExpression;
      const method = factory.createElementAccessExpression(
        expression,
        factory.createStringLiteral('~of'),
      );
      const callee = factory.createCallExpression(method, undefined, [verbatim(site.describe)]);
      return factory.updateCallExpression(
        node,
        ts.setTextRange(callee, node.expression),
        typeArguments,
        args,
      );
    }

    const pending = imports.toSorted((a, b) => a.position - b.position);
    const statements = file.statements.flatMap((statement) => {
      const due = pending.filter(({ position }) => position < statement.end).length;
      return [...pending.splice(0, due).map(importOf), visit(statement) as TS.Statement];
    });
    const all = [...statements, ...pending.map(importOf), ...functionsAt(undefined)];
    return factory.updateSourceFile(file, inPlaceOf(file.statements, all));
  };
}
