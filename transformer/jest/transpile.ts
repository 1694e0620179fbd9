import type * as TS from 'typescript';
import { withSlashes } from '../disk/paths';
import { withInlineMap } from '../emit/source-map';
import { applyInsertions, inPlaceInsertions, restoreSourceMap, toDiagnostic } from '../generator';
import { mayGainText } from '../host';
import type { Project } from '../host/project';
import { optionsForFormat, type Format } from './compiler-options';
import { withoutShebang } from './source-text';

export interface Output {
  code: string;
  map?: string;
  readonly diagnostics: TS.Diagnostic[];
}

/** Compiles one file without a type check. Only an annotated file needs a Program. */
export function transpile(
  project: Project,
  text: string,
  path: string,
  format: Format,
  transformers: TS.CustomTransformers,
): Output {
  const { ts, parsed } = project.compilation;
  const file = withSlashes(path);
  const model = mayGainText(file, text) ? project.modelOf(file, text) : undefined;
  const isCommonJs = format !== 'module';
  const insertions = model ? inPlaceInsertions({ ...model, isCommonJs }, { types: false }) : [];
  const {
    outputText,
    sourceMapText,
    diagnostics = [],
  } = ts.transpileModule(applyInsertions(text, insertions), {
    // Jest decides the format, which these extensions would overrule.
    fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
    compilerOptions: optionsForFormat(ts, parsed.options, format),
    transformers,
    reportDiagnostics: true,
  });

  // The rest are about the options, which were adapted.
  const errors = diagnostics.filter((diagnostic) => diagnostic.file);
  for (const error of errors) if (error.file) error.file.fileName = file;
  for (const problem of model?.problems ?? []) {
    errors.push(toDiagnostic(ts, ts.createSourceFile(file, text, ts.ScriptTarget.Latest), problem));
  }
  const map =
    sourceMapText && insertions.length > 0
      ? JSON.stringify(
          restoreSourceMap(JSON.parse(sourceMapText) as { mappings: string }, text, insertions),
        )
      : sourceMapText;
  return { code: outputText, map, diagnostics: errors };
}

/** The code as Jest wants it, with its source map inline. */
export function forJest({ code, map }: Output, path: string): string {
  const body = withoutShebang(code);
  if (!map) return body;
  return withInlineMap(body, {
    ...(JSON.parse(map) as object),
    file: path,
    sources: [path],
    sourceRoot: undefined,
  });
}
