import type * as ts from 'typescript';
import { applyInsertions, inPlaceInsertions, mentionsTag, restoreSourceMap } from '../../generator';
import type { Project } from '../project';
import type { Output, Translator } from './compiler';
import { optionsForFormat, type Format } from './compiler-options';
import { Models } from './models';
import { customTransformers } from './shared';
import type { SourceFiles } from './source-files';

/** Compiles files one by one, without a type check. Only an annotated file needs a Program. */
export class IsolatedTranslator implements Translator {
  private readonly options: ts.CompilerOptions;
  private readonly models: Models;

  constructor(
    private readonly project: Project,
    files: SourceFiles,
    format: Format,
  ) {
    this.options = optionsForFormat(project.toolchain.ts, project.compilerOptions, format);
    this.models = new Models(project, files, this.options);
  }

  forgetPrograms(): void {
    this.models.forgetPrograms();
  }

  translate(text: string, file: string): Output {
    if (!mentionsTag(text) || !/\.[cm]?tsx?$/.test(file)) return this.transpile(text, file);
    const { model, diagnostics } = this.models.of(file);
    const insertions = inPlaceInsertions(model, { types: false });
    const { code, map } = this.transpile(applyInsertions(text, insertions), file);
    const restored =
      map && restoreSourceMap(JSON.parse(map) as { mappings: string }, text, insertions);
    return { code, map: restored && JSON.stringify(restored), diagnostics };
  }

  private transpile(text: string, file: string): Output {
    const {
      outputText,
      sourceMapText,
      diagnostics = [],
    } = this.project.toolchain.ts.transpileModule(text, {
      // Jest decides the format, which these extensions would overrule.
      fileName: file.replace(/\.[cm]([jt]s)$/, '.$1'),
      compilerOptions: this.options,
      transformers: customTransformers(this.project, undefined),
      reportDiagnostics: true,
    });
    // The rest are about the options, which were adapted.
    const inFile = diagnostics.filter((diagnostic) => diagnostic.file);
    for (const diagnostic of inFile) if (diagnostic.file) diagnostic.file.fileName = file;
    return { code: outputText, map: sourceMapText, diagnostics: inFile };
  }
}
