import type * as TS from 'typescript';
import { shown } from '../disk/paths';
import { analyseFile, type FileModel, generatedFormat, isAnnotated } from '../generator';
import { bundledCompiler } from '../host/bundled-compiler';
import type { Config } from '../host/config';
import { ModuleResolver } from '../host/imports/module-resolver';
import { scan } from '../host/imports/scan';
import { SourceFiles } from '../host/programs/source-files';
import type { Workspace } from '../host/workspace';

const ts = bundledCompiler();

/** The files of the Program that `file` imports, each with the specifier that names it. */
type Imports = (file: TS.SourceFile) => [string, TS.SourceFile][];

/**
 * The models of one project. It holds no compiler object, so the Program can be garbage collected.
 */
export interface ProjectAnalysis {
  readonly config: Config;
  /** Every file of the Program that does not come from a package. */
  readonly files: ReadonlySet<string>;
  readonly models: readonly FileModel[];
  /** The annotated files of other packages that the project can import, by their specifiers. */
  readonly packages: ReadonlyMap<string, string>;
  /** For each file that has or depends on a syntax error, that error. */
  readonly syntaxErrors: ReadonlyMap<string, string>;
  /** The files whose content, and not only their imports, can affect a mock. */
  readonly inputs: ReadonlySet<string>;
  readonly texts: ReadonlyMap<string, string>;
}

export function analyseProject(
  workspace: Workspace,
  config: Config,
  extraFiles: readonly string[] = [],
): ProjectAnalysis {
  const compilation = workspace.compilationOf(config);
  const resolver = new ModuleResolver(compilation, workspace.disk);
  const files = new SourceFiles(compilation, resolver, workspace.disk);
  const program = files.createProgram([...config.parsed.fileNames, ...extraFiles]);
  const importsOf: Imports = ({ fileName, text }) =>
    scan(fileName, text).references.flatMap((reference) =>
      resolver
        .filesFor(reference, fileName)
        .flatMap((target) => program.getSourceFile(target) ?? [])
        .map((target): [string, TS.SourceFile] => [reference[1], target]),
    );
  const all = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const own = all.filter((file) => !program.isSourceFileFromExternalLibrary(file));
  const annotated = all.filter((file) => isAnnotated(program, file));
  const packages = packageSpecifiers(program, importsOf, own, annotated);
  const models = annotated
    .filter((file) => packages.has(file.fileName) || !program.isSourceFileFromExternalLibrary(file))
    .map((file) => analyseFile(ts, program, file));

  const inputs = new Set([...annotated, ...own.filter(declaresGlobals)]);
  for (const file of inputs) for (const [, target] of importsOf(file)) inputs.add(target);
  return {
    config,
    files: new Set(own.map(({ fileName }) => fileName)),
    models,
    packages,
    syntaxErrors: spreadSyntaxErrors(program, importsOf, all),
    inputs: new Set([...inputs].map(({ fileName }) => fileName)),
    texts: new Map(own.map(({ fileName, text }) => [fileName, text])),
  };
}

/**
 * A relative path into another package would make its sources part of this project's build, so
 * such a file goes by the entry point that passes on all its exports.
 */
function packageSpecifiers(
  program: TS.Program,
  importsOf: Imports,
  own: readonly TS.SourceFile[],
  annotated: readonly TS.SourceFile[],
): Map<string, string> {
  const wanted = new Set(annotated.filter((file) => program.isSourceFileFromExternalLibrary(file)));
  const specifiers = new Map<string, string>();
  if (wanted.size === 0) return specifiers;
  const entries = new Map(own.flatMap(importsOf));
  for (const specifier of [...entries.keys()].filter((name) => !name.startsWith('.')).sort()) {
    const reached = new Set([entries.get(specifier)]);
    for (const file of reached) {
      if (!file || file.isDeclarationFile) continue;
      if (wanted.delete(file)) specifiers.set(file.fileName, specifier);
      for (const target of starExports(importsOf, file)) reached.add(target);
    }
  }
  return specifiers;
}

function starExports(importsOf: Imports, file: TS.SourceFile): (TS.SourceFile | undefined)[] {
  const targets = new Map(importsOf(file));
  return file.statements
    .filter(ts.isExportDeclaration)
    .filter(({ exportClause }) => !exportClause)
    .map(({ moduleSpecifier }) => targets.get((moduleSpecifier as TS.StringLiteral).text ?? ''));
}

/** A half-written base type loses members, so its error counts for every file that imports it. */
function spreadSyntaxErrors(
  program: TS.Program,
  importsOf: Imports,
  files: readonly TS.SourceFile[],
): Map<string, string> {
  const errors = new Map<string, string>();
  const importers = new Map<string, string[]>();
  let globalError: string | undefined;
  for (const file of files.filter(({ fileName }) => !fileName.includes('/node_modules/'))) {
    // Ignore errors in generated files, so that one damaged by a merge can be regenerated.
    const counts = /\.[cm]?tsx?$/.test(file.fileName) && generatedFormat(file.text) === undefined;
    const [error] = counts ? program.getSyntacticDiagnostics(file) : [];
    if (error) errors.set(file.fileName, describe(error));
    // A source without imports or exports is more likely half-written than global.
    const isGlobal = file.isDeclarationFile || ts.isExternalModule(file);
    if (error && isGlobal && declaresGlobals(file)) globalError ??= describe(error);
    for (const [, { fileName }] of importsOf(file)) {
      const list = importers.get(fileName) ?? [];
      importers.set(fileName, list);
      list.push(file.fileName);
    }
  }
  for (const [broken, error] of errors) {
    for (const file of importers.get(broken) ?? []) if (!errors.has(file)) errors.set(file, error);
  }
  for (const { fileName } of files) {
    if (globalError && !errors.has(fileName)) errors.set(fileName, globalError);
  }
  return errors;
}

function declaresGlobals({ fileName, text }: TS.SourceFile): boolean {
  const { isModule, augments } = scan(fileName, text);
  return augments || !isModule;
}

function describe({ file, start, code, messageText }: TS.DiagnosticWithLocation): string {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const place = `${shown(file.fileName)}:${line + 1}:${character + 1}`;
  const message = ts.flattenDiagnosticMessageText(messageText, ' ');
  return `${place} - error TS${code}: ${message}\n  Output that depends on this file was left as it is.`;
}
