import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { atTag } from '../emit/generated-files';
import { type Insertion, originOf } from '../emit/insertions';
import type { MockModel } from '../model/model';
import { type Problem, complaints } from '../model/problems';
import { forBuildInfo } from './build-info';
import type { ExtendedFile, Extensions } from './extension';

/** Errors that generated text is known to cause, and that do no harm. */
const HARMLESS = new Set([
  ...[6133, 6196], // a mock that nothing uses
  ...[2588, 2630, 2631], // the assignment that redirects a function
  ...[2580, 2591], // `require` without Node's types
  ...[1286, 1287, 1295], // module syntax in CommonJS under verbatimModuleSyntax
  7027, // a mock declared after a `return`
]);
const NOT_ERASABLE = 1294;

/** Incremental builds ask for the semantic diagnostics in two halves, and cache the first. */
const SEMANTIC_HALVES = ['getBindAndCheckDiagnostics', 'getProgramDiagnostics'] as const;

/** A problem as the compiler would report it. `file` is the user's own source file. */
export function toDiagnostic(ts: Compiler, file: TS.SourceFile, problem: Problem): TS.Diagnostic {
  const { start, length, code, message, help } = problem;
  const category = ts.DiagnosticCategory.Error;
  const next = [{ messageText: help, category, code }];
  return {
    file,
    start,
    length,
    code,
    category,
    messageText: { messageText: message, category, code, next },
  };
}

export type DiagnosticsGetter = (
  file?: TS.SourceFile,
  token?: TS.CancellationToken,
) => readonly TS.Diagnostic[];

/** Makes `program` report the generator's problems, and everything at the user's own positions. */
export function restoreDiagnostics(
  ts: Compiler,
  program: TS.Program,
  extensionOf: Extensions,
): void {
  const getters = program as unknown as Record<string, DiagnosticsGetter | undefined>;
  const problemsOf = (file: TS.SourceFile | undefined): TS.Diagnostic[] =>
    (file ? [file] : program.getSourceFiles()).flatMap((each) => {
      const extension = extensionOf(each);
      return (
        extension?.model.problems.map((one) => toDiagnostic(ts, extension.original, one)) ?? []
      );
    });

  const wrap = (name: string, withProblems: boolean): void => {
    const get = getters[name];
    if (!get) return;
    getters[name] = (file, ...rest) => [
      ...(withProblems ? problemsOf(file) : []),
      ...restoreAll(ts, get(extensionOf(file)?.extended ?? file, ...rest), extensionOf),
    ];
  };
  wrap('getSyntacticDiagnostics', false);
  wrap('getSemanticDiagnostics', true);
  wrap('getDeclarationDiagnostics', false);
  wrap(SEMANTIC_HALVES[0], false);
  wrap(SEMANTIC_HALVES[1], true);

  // Text added to a file that does not parse lands anywhere, and only causes more errors.
  const syntactic = getters['getSyntacticDiagnostics'];
  getters['getSyntacticDiagnostics'] = (file, token) =>
    (file ? [file] : program.getSourceFiles()).flatMap((each) => {
      const own = extensionOf(each)?.syntaxErrors;
      return own?.length ? own : (syntactic?.(each, token) ?? []);
    });

  const { incremental, composite } = program.getCompilerOptions();
  for (const name of incremental || composite ? SEMANTIC_HALVES : []) {
    const get = getters[name];
    if (!get) continue;
    getters[name] = (...args) => get(...args).map((one) => forBuildInfo(ts, one, extensionOf));
  }
}

/** Moves diagnostics to the user's text. Those in a mock's generated text become one, at its tag. */
export function restoreAll(
  ts: Compiler,
  diagnostics: readonly TS.Diagnostic[],
  extensionOf: Extensions,
): TS.Diagnostic[] {
  const blamed = new Set<unknown>();
  return diagnostics.flatMap((diagnostic) => {
    const extension = extensionOf(diagnostic.file);
    if (extension && diagnostic.file === extension.extended && diagnostic.start !== undefined) {
      // Generated text has a space on each side, so its tokens lie strictly inside.
      const { position, inside } = originOf(diagnostic.start, extension.insertions);
      const mock = mockOf(inside, extension);
      if (diagnostic.code === NOT_ERASABLE && gainedValues(extension, position)) return [];
      if (mock) {
        // Without Node's types, nothing declares `exports`.
        const isExports = extension.extended.text.startsWith('exports.', diagnostic.start);
        if (HARMLESS.has(diagnostic.code) || isExports || blamed.has(mock)) return [];
        blamed.add(mock);
        const [error = ''] = ts
          .flattenDiagnosticMessageText(diagnostic.messageText, '\n')
          .split('\n');
        const problem = atTag(mock, complaints.generatedCode(mock.name, error));
        return [toDiagnostic(ts, extension.original, problem)];
      }
    }
    const related = diagnostic.relatedInformation?.map((each) => move(each, extensionOf));
    return [{ ...move(diagnostic, extensionOf), ...(related && { relatedInformation: related }) }];
  });
}

function mockOf(insertion: Insertion | undefined, { model }: ExtendedFile): MockModel | undefined {
  return insertion?.mock === undefined || insertion.attached
    ? undefined
    : model.mocks[insertion.mock];
}

function gainedValues({ model }: ExtendedFile, position: number): boolean {
  return model.mocks.some(({ subject }) =>
    subject.typeOnlyNamespaces.some(({ start }) => start === position),
  );
}

function move<D extends TS.DiagnosticRelatedInformation>(
  diagnostic: D,
  extensionOf: Extensions,
): D {
  const extension = extensionOf(diagnostic.file);
  if (!extension || diagnostic.file !== extension.extended || diagnostic.start === undefined) {
    return diagnostic;
  }
  const { original: file, insertions } = extension;
  const { position: start, inside } = originOf(diagnostic.start, insertions);
  const mock = mockOf(inside, extension);
  if (mock) return { ...diagnostic, file, ...mock.tag };
  const end = originOf(diagnostic.start + (diagnostic.length ?? 0), insertions).position;
  return { ...diagnostic, file, start, length: end - start };
}
