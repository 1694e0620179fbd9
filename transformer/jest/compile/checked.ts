import type * as ts from 'typescript';
import { extendProgram, type SourceFileCache } from '../../generator';
import type { Project } from '../project';
import { ABOUT_FORMAT, optionsForFormat, type Format } from './compiler-options';
import type { Output, Translator } from './compiler';
import { pluginsOf } from './config-set';
import type { PluginEntry } from './plugin';
import { ProgramPool } from './program-pool';
import { customTransformers, isOwnDiagnostic } from './shared';
import type { SourceFiles } from './source-files';

/** Compiles files with a type check, in a Program where annotated files declare their mocks. */
export class CheckedTranslator implements Translator {
  private readonly pool: ProgramPool;
  private readonly extendedFiles: SourceFileCache = new Map();

  constructor(
    private readonly project: Project,
    private readonly files: SourceFiles,
    private readonly format: Format,
  ) {
    this.pool = new ProgramPool(project, (roots) => this.build(roots));
  }

  forgetPrograms(): void {
    this.pool.discard();
  }

  translate(_text: string, file: string): Output {
    const program = this.pool.programFor(file);
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`The compiler cannot read ${file}.`);

    const output: Output = { code: '', diagnostics: this.diagnosticsOf(program, sourceFile) };
    const write = (name: string, text: string): void => {
      output[name.endsWith('.map') ? 'map' : 'code'] = text;
    };
    const transformers = customTransformers(this.project, program);
    const { diagnostics } = program.emit(sourceFile, write, undefined, false, transformers);
    // A plugin's diagnostics pile up over all the files of the Program.
    output.diagnostics.push(...diagnostics.filter((one) => (one.file?.fileName ?? file) === file));
    return output;
  }

  private diagnosticsOf(program: ts.Program, file: ts.SourceFile): ts.Diagnostic[] {
    const syntactic = program.getSyntacticDiagnostics(file);
    if (syntactic.length > 0) return [...syntactic];
    const semantic = program
      .getSemanticDiagnostics(file)
      .filter(({ code }) => !ABOUT_FORMAT.has(code));
    const lacksExport = semantic.some(({ code }) => MISSING_EXPORT.has(code));
    return lacksExport ? [...this.refusalsBehind(program, file), ...semantic] : semantic;
  }

  // A test that imports a refused mock fails before Jest loads the file that has the reason.
  private refusalsBehind(program: ts.Program, { fileName }: ts.SourceFile): ts.Diagnostic[] {
    const { graph } = this.project;
    return graph
      .closureOf([fileName])
      .filter((file) => file !== fileName && graph.recordOf(file).tagged)
      .flatMap((file) => program.getSourceFile(file) ?? [])
      .flatMap((file) => program.getSemanticDiagnostics(file).filter(isOwnDiagnostic));
  }

  private build(roots: string[]): ts.Program {
    const { toolchain, graph } = this.project;
    const { ts } = toolchain;
    const options = optionsForFormat(ts, this.project.compilerOptions, this.format);
    const host = this.files.createHost(options);
    const mocks: PluginEntry = {
      name: 'traitmock',
      transform: require.resolve('./plugin'),
      transformProgram: true,
      extend: (program) => extendProgram(ts, program, host, { cache: this.extendedFiles }),
    };
    options.plugins = [...pluginsOf(options), mocks];
    return ts.createProgram({
      rootNames: [...new Set([...graph.ambient, ...roots])],
      options,
      host,
    });
  }
}

/** "Has no exported member" in its three wordings, and the same for a namespace import. */
const MISSING_EXPORT = new Set([2305, 2724, 2614, 2339, 2551]);
