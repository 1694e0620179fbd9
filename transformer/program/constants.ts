import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { originOf } from '../emit/insertions';
import type { Extensions } from './extension';

/** Emits the `const` of a mocked function as `let`, so that it can be rebound to its redirect. */
export function constantsToLet(
  ts: Compiler,
  extensionOf: Extensions,
): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    const extension = extensionOf(file);
    const keywords = extension?.model.mocks.flatMap(
      ({ subject }) => subject.constant?.keyword ?? [],
    );
    if (!extension || !keywords?.length) return file;

    const visit = (node: TS.Node): TS.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      if (!ts.isVariableDeclarationList(visited) || node.pos < 0) return visited;
      const { position } = originOf(node.getStart(extension.extended), extension.insertions);
      if (!keywords.includes(position)) return visited;
      const list = ts.factory.createVariableDeclarationList(visited.declarations, ts.NodeFlags.Let);
      return ts.setOriginalNode(ts.setTextRange(list, node), node);
    };
    return ts.visitEachChild(file, visit, context);
  };
}
