import type * as ts from 'typescript';
import { withSlashes } from '../../disk/paths';
import type { Project } from '../project';
import { CheckedTranslator } from './checked';
import type { Format } from './compiler-options';
import { IsolatedTranslator } from './isolated';
import { isOwnDiagnostic } from './shared';
import { SourceFiles } from './source-files';

export interface Output {
  code: string;
  map?: string;
  readonly diagnostics: ts.Diagnostic[];
}

export interface Translator {
  translate(text: string, file: string): Output;
  forgetPrograms(): void;
}

/** Turns a source into JavaScript with its mocks and an inline source map, or throws its errors. */
export class Compiler {
  private readonly files: SourceFiles;
  private readonly translators = new Map<string, Translator>();

  constructor(private readonly project: Project) {
    this.files = new SourceFiles(project);
  }

  compile(text: string, path: string, format: Format): string {
    const file = withSlashes(path);
    if (this.files.use(file, text)) this.translators.forEach((each) => each.forgetPrograms());
    const { code, map, diagnostics } = this.translatorFor(file, format).translate(text, file);
    this.report(diagnostics, path);
    // Jest wraps the code in a function, where a shebang is a syntax error.
    return (map ? withInlineMap(code, map, path) : code).replace(/^#!/, '//');
  }

  private translatorFor(file: string, format: Format): Translator {
    const { project, files } = this;
    const isForeign = /\.[cm]?jsx?$/.test(file) && !project.compilerOptions.allowJs;
    const Kind = project.settings.isolated || isForeign ? IsolatedTranslator : CheckedTranslator;
    const key = `${Kind.name} ${format}`;
    const translator = this.translators.get(key) ?? new Kind(project, files, format);
    this.translators.set(key, translator);
    return translator;
  }

  private report(diagnostics: ts.Diagnostic[], path: string): void {
    const { configSet } = this.project;
    // A refused mock does not exist, so turning `diagnostics` off must not hide the reason.
    const isRefusal = (one: ts.Diagnostic): boolean =>
      isOwnDiagnostic(one) && one.code !== GENERATED_CODE;
    if (diagnostics.some(isRefusal)) {
      const isChecked = configSet.shouldReportDiagnostics(path);
      throw configSet.createTsError(isChecked ? diagnostics : diagnostics.filter(isRefusal));
    }
    configSet.raiseDiagnostics(diagnostics, path);
  }
}

/** A type error in a mock's generated code, which runs all the same. */
const GENERATED_CODE = 77014;

function withInlineMap(code: string, map: string, path: string): string {
  const absolute = {
    ...(JSON.parse(map) as object),
    file: path,
    sources: [path],
    sourceRoot: undefined,
  };
  const data = Buffer.from(JSON.stringify(absolute)).toString('base64');
  const comment = '//# sourceMappingURL=';
  return `${code.slice(0, code.lastIndexOf(comment))}${comment}data:application/json;charset=utf-8;base64,${data}`;
}
