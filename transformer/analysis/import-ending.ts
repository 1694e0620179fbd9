import type * as TS from 'typescript';
import { generatedFormat } from '../emit/generated-files';
import type { ImportEnding } from '../model/model';
import { type Compiler, type Context, isProjectFile } from './context';
import { emitsCommonJs } from './internals';

const habits = new WeakMap<TS.Program, ImportEnding>();

/** How a relative import in or beside this file has to end. */
export function importEndingOf(context: Context): ImportEnding {
  const { ts, program, file } = context;
  const { module, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    program.getCompilerOptions();
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return 'ts';
  if (emitsCommonJs(ts, program, file)) return 'none';
  if (module && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return 'js';

  // The compiler takes either here, and only the project's own imports tell what its runner takes.
  if (!habits.has(program)) {
    const own = program.getSourceFiles().filter((each) => isProjectFile(context, each));
    // Earlier output has no vote, or it would keep its own ending for ever.
    const votes = own
      .filter((each) => !each.isDeclarationFile && generatedFormat(each.text) === undefined)
      .flatMap((each) => endingsIn(ts, each));
    habits.set(program, votes.includes('js') && !votes.includes('none') ? 'js' : 'none');
  }
  return endingsIn(ts, file)[0] ?? habits.get(program) ?? 'none';
}

function endingsIn(ts: Compiler, file: TS.SourceFile): ImportEnding[] {
  return file.statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
    const { text = '' } = (statement.moduleSpecifier ?? {}) as Partial<TS.StringLiteral>;
    if (/^\.\.?\/.*\.js$/.test(text)) return ['js' as const];
    return /^\.\.?\/(.*\/)?[^.]+$/.test(text) ? ['none' as const] : [];
  });
}
