import type * as TS from 'typescript';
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
    const votes = own.flatMap((each) => (each.isDeclarationFile ? [] : endingsIn(ts, each)));
    habits.set(program, votes.includes('js') && !votes.includes('none') ? 'js' : 'none');
  }
  return endingsIn(ts, file)[0] ?? habits.get(program) ?? 'none';
}

function endingsIn(ts: Compiler, file: TS.SourceFile): ImportEnding[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const { text = '' } = moduleSpecifier as Partial<TS.StringLiteral>;
    if (/^\.\.?\/.*\.js$/.test(text)) return ['js' as const];
    return /^\.\.?\/(.*\/)?[^.]+$/.test(text) ? ['none' as const] : [];
  });
}
