import type * as TS from '../checker/api';
import { generatedFormat } from '../emit/generated-files';
import type { ImportEnding } from '../model/model';
import { type Context, isProjectFile } from './context';

const habits = new WeakMap<TS.Program, ImportEnding>();

/** How a relative import in or beside this file has to end. */
export function importEndingOf(context: Context): ImportEnding {
  const { ts, program, checker, file } = context;
  const { module, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    program.getCompilerOptions();
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return 'ts';
  if (checker.emitsCommonJs(file)) return 'none';
  if (module && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return 'js';

  // The compiler takes either here, and only the project's own imports tell what its runner takes.
  const [own] = endingsIn(ts, file);
  if (!own && !habits.has(program)) habits.set(program, habitOf(context));
  return own ?? habits.get(program)!;
}

/** `'js'` if some relative import of the project ends so, and none lacks an ending. */
function habitOf(context: Context): ImportEnding {
  const { ts, program } = context;
  let habit: ImportEnding = 'none';
  for (const each of program.getSourceFiles()) {
    const file = isProjectFile(context, each) && program.getSourceFile(each.fileName);
    // Generated files are ignored, or they would keep their own ending for ever.
    if (!file || file.isDeclarationFile || generatedFormat(file.text) !== undefined) continue;
    const endings = endingsIn(ts, file);
    if (endings.includes('none')) return 'none';
    habit = endings[0] ?? habit;
  }
  return habit;
}

function endingsIn(ts: TS.Syntax, file: TS.SourceFile): ImportEnding[] {
  return file.statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
    const { text = '' } = (statement.moduleSpecifier ?? {}) as Partial<TS.StringLiteral>;
    if (/^\.\.?\/.*\.js$/.test(text)) return ['js' as const];
    return /^\.\.?\/(.*\/)?[^.]+$/.test(text) ? ['none' as const] : [];
  });
}
