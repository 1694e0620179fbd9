import { analyseTags } from '../../analysis/analyse-tags';
import { mentionsCalls } from '../../analysis/calls/mentions';
import type { FileModel } from '../../model/model';
import { addCalls, contextOf } from '../../program/file-models';
import type { ImportGraph } from '../imports/import-graph';
import type { AnalysedFile } from '../models/model-cache';
import type { Compilation } from '../settings';
import { LikelyFiles } from './likely-files';
import { type Attempt, PartialProgram } from './partial-program';
import type { SourceFiles } from './source-files';

const MENTIONS_DEEP = /\bdeepMock\b|@mockable\b.*\bdeep\b/;

/** Makes the models of files on a JavaScript compiler, when there is no type check. */
export class Analyser {
  private readonly shared: PartialProgram;
  private readonly likely: LikelyFiles;

  constructor(
    private readonly compilation: Compilation,
    private readonly graph: ImportGraph,
    private readonly files: SourceFiles,
  ) {
    this.shared = new PartialProgram(compilation, graph, files, graph.ambient);
    this.likely = new LikelyFiles(graph);
  }

  /** Nothing for a file with a syntax error, which generated code would only blur. */
  modelOf(file: string, text: string, test: string | undefined): AnalysedFile | undefined {
    if (this.files.use(file, text)) this.shared.discard();
    const program = this.programFor(file, test);
    const model = program.run((attempt) => this.analyse(attempt, file), MENTIONS_DEEP.test(text));
    const { consulted } = program;
    const inputs = consulted && this.graph.closureOf([file]).filter((one) => consulted.has(one));
    return model && { model, inputs: inputs?.filter((input) => input !== file) };
  }

  private programFor(file: string, test: string | undefined): PartialProgram {
    const { compilation, graph, files, shared, likely } = this;
    // Global declarations that are not the project's must not reach the other files.
    const stray = graph.strayAmbientOf(file);
    if (stray.length > 0) {
      const own = new PartialProgram(compilation, graph, files, [...graph.ambient, ...stray]);
      own.add([file], false);
      return own;
    }
    if (shared.has(file)) return shared;
    const gainingText = graph.gainingText(likely.after(file, test));
    shared.add([...new Set([file, ...gainingText])], likely.coversAllTests);
    return shared;
  }

  private analyse({ program, withMocks }: Attempt, file: string): FileModel | undefined {
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`The compiler cannot read ${file}.`);
    if (program.getSyntacticDiagnostics(sourceFile).length > 0) return undefined;
    const { ts } = this.compilation;
    const model = analyseTags({ ...contextOf(ts, program, sourceFile), omitsTypes: true });
    return mentionsCalls(sourceFile.text) ? addCalls(ts, model, program, withMocks) : model;
  }
}
