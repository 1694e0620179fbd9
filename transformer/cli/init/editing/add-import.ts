import type * as TS from 'typescript';
import { ts } from '../compiler';
import { CodeStyle } from './code-style';

/** Comments that work only at the top of a file. */
const PRAGMA = /^\/\/\/|@ts-(no)?check|@jest-config-loader|eslint-disable(?!-)/;

/** The file's text with an import of `binding`, such as `a` or `{ a }`, after its other imports. */
export function withImport(
  file: TS.SourceFile,
  binding: string,
  module: string,
  syntax: 'import' | 'require',
): string {
  const { text, statements } = file;
  const style = new CodeStyle(file);
  const from = style.value(module);
  const firstCode = statements.find((node) => !isDirective(node) && !isImport(node));
  const last = statements.findLast((node) => isImport(node) && node.end <= (firstCode ?? node).end);
  const semicolon = (last ? last.getText().endsWith(';') : /;\s*$/m.test(text)) ? ';' : '';
  const line =
    syntax === 'import'
      ? `import ${binding} from ${from}${semicolon}`
      : `const ${binding} = require(${from})${semicolon}`;
  if (!last) {
    const start = firstCode ? startWithComments(firstCode) : text.length;
    return text.slice(0, start) + line + style.newLine.repeat(2) + text.slice(start);
  }
  const end = ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end;
  return text.slice(0, end) + style.newLine + line + text.slice(end);
}

function isDirective(node: TS.Statement): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function isImport(node: TS.Statement): boolean {
  if (ts.isImportDeclaration(node)) return true;
  if (!ts.isVariableStatement(node)) return false;
  return node.declarationList.declarations.every(
    ({ initializer }) =>
      initializer &&
      ts.isCallExpression(initializer) &&
      initializer.expression.getText() === 'require',
  );
}

/** The comments directly above a statement stay with it. */
function startWithComments(statement: TS.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.toReversed() ?? []) {
    if (/\n\s*\n/.test(text.slice(end, start)) || PRAGMA.test(text.slice(pos, end))) break;
    start = pos;
  }
  return start;
}
