import type * as TS from 'typescript';
import { isSource } from '../../disk/paths';
import { extendProgram, type SourceFileCache } from '../../generator';
import type { ImportGraph } from '../../host/imports/import-graph';
import { ProgramPool } from '../../host/programs/program-pool';
import type { Project } from '../../host/project';
import { DISPOSABLE_LIB, optionsForFormat, type Format } from '../compiler-options';
import type { Output } from '../transpile';
import { type PluginEntry, pluginsOf } from './plugin';

/** Complaints that ES syntax is being turned into CommonJS, which is Jest's choice, not the user's. */
const ABOUT_FORMAT = new Set([1286, 1287, 1293, 1295]);

/** "Has no exported member" in its three wordings, and the same for a namespace import. */
const MISSING_EXPORT = new Set([2305, 2724, 2614, 2339, 2551]);

/** Whether a diagnostic is a refusal of the generator. */
export const isOwnDiagnostic = ({ code }: TS.Diagnostic): boolean => code >= 77000 && code < 78000;

/** Compiles files with a type check, in a Program where annotated files declare their mocks. */
export class TypeChecker {
  private readonly pools = new Map<string, ProgramPool>();
  private readonly extendedFiles: SourceFileCache = new Map();
  private graph?: ImportGraph;

  constructor(
    private readonly project: Project,
    private readonly transformers: (program: TS.Program) => TS.CustomTransformers,
  ) {}

  compile(text: string, file: string, format: Format): Output {
    const { files, graph, compilation } = this.project;
    if (files.use(file, text) || graph !== this.graph) this.pools.clear();
    this.graph = graph;
    const program = this.programFor(file, format, 'full');
    let diagnostics = this.diagnosticsOf(program, file);

    // The library that `using` needs also changes other types, which must not fail the user's code.
    const isAboutDisposal = ({ messageText }: TS.Diagnostic): boolean =>
      /dispos|SuppressedError/i.test(compilation.ts.flattenDiagnosticMessageText(messageText, ''));
    if (diagnostics.some(isAboutDisposal) && this.compilesAsWritten(file, format)) diagnostics = [];

    const output: Output = { code: '', diagnostics };
    const write = (name: string, text: string): void => {
      output[name.endsWith('.map') ? 'map' : 'code'] = text;
    };
    const sourceFile = program.getSourceFile(file);
    const emitted = program.emit(sourceFile, write, undefined, false, this.transformers(program));
    // A plugin's diagnostics pile up over all the files of the Program.
    diagnostics.push(...emitted.diagnostics.filter((one) => (one.file?.fileName ?? file) === file));
    return output;
  }

  /** What it imports must compile too, since a type that is missing there would accept anything. */
  private compilesAsWritten(file: string, format: Format): boolean {
    const program = this.programFor(file, format, 'plain');
    return this.project.graph
      .closureOf([file])
      .filter((each) => each === file || (isSource(each) && program.getSourceFile(each)))
      .every((each) => this.diagnosticsOf(program, each).length === 0);
  }

  private diagnosticsOf(program: TS.Program, file: string): TS.Diagnostic[] {
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`The compiler cannot read ${file}.`);
    const syntactic = program.getSyntacticDiagnostics(sourceFile);
    if (syntactic.length > 0) return [...syntactic];
    const semantic = program
      .getSemanticDiagnostics(sourceFile)
      .filter(({ code }) => !ABOUT_FORMAT.has(code));
    const lacksExport = semantic.some(({ code }) => MISSING_EXPORT.has(code));
    return lacksExport ? [...this.refusalsBehind(program, file), ...semantic] : semantic;
  }

  // A test that imports a refused mock fails before Jest loads the file that has the reason.
  private refusalsBehind(program: TS.Program, importer: string): TS.Diagnostic[] {
    const { graph } = this.project;
    return graph
      .closureOf([importer])
      .filter((file) => file !== importer && graph.records.of(file).tagged)
      .flatMap((file) => program.getSourceFile(file) ?? [])
      .flatMap((file) => program.getSemanticDiagnostics(file).filter(isOwnDiagnostic));
  }

  /** @param libraries Whether with the one for `using`, or only with those of the user's tsconfig. */
  private programFor(file: string, format: Format, libraries: 'full' | 'plain'): TS.Program {
    const { compilation, files, graph, currentTest } = this.project;
    const { ts, parsed } = compilation;
    const build = (roots: string[]): TS.Program => {
      const options = optionsForFormat(ts, parsed.options, format);
      const host = files.createHost(options);
      const getSourceFile = host.getSourceFile.bind(host);
      // traitmock's own declarations ask for the library too.
      if (libraries === 'plain' && parsed.options['addsDisposableLib']) {
        host.getSourceFile = (name, how) =>
          name.endsWith(DISPOSABLE_LIB)
            ? ts.createSourceFile(name, '', how)
            : getSourceFile(name, how);
      }
      const mocks: PluginEntry = {
        name: 'traitmock',
        transform: require.resolve('./plugin'),
        transformProgram: true,
        extend: (program) =>
          extendProgram(ts, program, host, {
            cache: libraries === 'full' ? this.extendedFiles : undefined,
          }),
      };
      options['plugins'] = [...pluginsOf(options), mocks];
      const rootNames = [...new Set([...graph.ambient, ...roots])];
      return ts.createProgram({ rootNames, options, host });
    };
    const pool = this.pools.get(format + libraries) ?? new ProgramPool(graph, build);
    this.pools.set(format + libraries, pool);
    return pool.programFor(file, currentTest);
  }
}
