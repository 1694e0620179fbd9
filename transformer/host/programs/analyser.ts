import type * as TS from 'typescript';
import { findCalls } from '../../analysis/calls/find-calls';
import { mentionsCalls } from '../../analysis/calls/mentions';
import { isInPackage } from '../../disk/paths';
import type { FileModel } from '../../model/model';
import { declareMocks } from '../../program/extend-program';
import type { ExtendedProgram } from '../../program/extension';
import { addCalls, analyseFile, contextOf } from '../../program/file-models';
import type { ImportGraph } from '../imports/import-graph';
import type { Compilation } from '../settings';
import { ProgramPool } from './program-pool';
import { CORE_LIBRARIES, isSelfContained } from './self-contained';
import type { SourceFiles } from './source-files';

/** A run that has needed this share of the annotated files is taken to need the rest too. */
const SHARE_BEFORE_ADVANCE = 0.1;

/**
 * Makes the models of files when there is no type check. Most of a Program is libraries and
 * packages, so one without them is used for as long as it is sure to give the same mocks.
 */
export class Analyser {
  private small?: ProgramPool;
  private readonly whole: ProgramPool;
  /** Made in advance for the files of the whole Program, so that it need not be kept. */
  private advance?: Map<string, FileModel | undefined>;
  private readonly extended = new WeakMap<TS.Program, ExtendedProgram>();
  private asked = 0;
  private augmentable?: ReadonlySet<string>;

  constructor(
    private readonly compilation: Compilation,
    private readonly graph: ImportGraph,
    private readonly files: SourceFiles,
  ) {
    const { options } = compilation.parsed;
    const gainingText = (roots: readonly string[]): string[] =>
      this.ownFilesFrom(roots).filter((file) => {
        const { tagged, calls } = graph.records.of(file);
        return tagged || calls;
      });
    const buildWhole = (roots: string[]): TS.Program =>
      files.createProgram([...new Set([...graph.ambient, ...roots])]);
    const smallOptions = { ...options, lib: CORE_LIBRARIES, types: [], noResolve: true };
    const buildSmall = (roots: string[]): TS.Program =>
      files.createProgram(this.ownFilesFrom(roots), smallOptions);

    this.whole = new ProgramPool(graph, buildWhole, gainingText);
    // A plugin that rewrites the Program may bear on any type.
    const plugins = (options['plugins'] ?? []) as { transformProgram?: boolean }[];
    if (plugins.some((plugin) => plugin.transformProgram)) return;
    this.small = new ProgramPool(graph, buildSmall, gainingText);
  }

  /** Nothing for a file with a syntax error, which generated code would only blur. */
  modelOf(file: string, text: string, test: string | undefined): FileModel | undefined {
    if (this.files.use(file, text)) {
      this.small?.discard();
      this.whole.discard();
      this.advance?.clear();
    }
    if (this.advance?.has(file)) return this.advance.get(file);
    const isShareable = this.graph.isShareable(file);
    if (this.small && isShareable) {
      const program = this.small.programFor(file, test);
      if (this.hasSelfContainedCalls(program, file)) {
        const model = this.analyse(program, file);
        if (!model || this.isReliable(program, model)) return model;
      }
      this.small = undefined;
    }
    const program = this.whole.programFor(file, test);
    if (isShareable && this.whole.coversAllTests && !this.advance) this.analyseInAdvance(program);
    return this.advance?.get(file) ?? this.analyse(program, file);
  }

  // V8 lets garbage grow in step with what is alive, so a Program that stays for the rest of the
  // run costs several times its size.
  private analyseInAdvance(program: TS.Program): void {
    const roots = program.getRootFileNames();
    if (++this.asked < roots.length * SHARE_BEFORE_ADVANCE) return;
    // Calls are too many to describe on a guess, so their Program stays.
    if (roots.some((file) => this.graph.records.of(file).calls)) return;
    const annotated = roots.filter((file) => this.graph.records.of(file).tagged);
    this.advance = new Map(annotated.map((file) => [file, this.analyse(program, file)]));
    this.whole.discard();
    this.files.release();
  }

  private analyse(program: TS.Program, file: string): FileModel | undefined {
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`The compiler cannot read ${file}.`);
    if (program.getSyntacticDiagnostics(sourceFile).length > 0) return undefined;
    const { ts } = this.compilation;
    const model = analyseFile(ts, program, sourceFile);
    if (!mentionsCalls(sourceFile.text)) return model;
    const withMocks = (): ExtendedProgram => {
      const host = this.files.createHost(program.getCompilerOptions());
      const extended = this.extended.get(program) ?? declareMocks(ts, program, host);
      this.extended.set(program, extended);
      return extended;
    };
    return addCalls(ts, model, program, withMocks);
  }

  private isReliable(program: TS.Program, { fileName, mocks, problems }: FileModel): boolean {
    const statements = program.getSourceFile(fileName)?.statements ?? [];
    return (
      problems.length === 0 &&
      mocks.every(({ tag }) => {
        const subject = statements.find(({ end }) => end > tag.start);
        const isOwner = subject && tag.start < subject.getStart();
        return isOwner && this.isSelfContained(program, subject);
      })
    );
  }

  /** A deep mock or a fake looks into the types of members, and a context can be anything. */
  private hasSelfContainedCalls(program: TS.Program, fileName: string): boolean {
    const file = program.getSourceFile(fileName);
    if (!file || !mentionsCalls(file.text)) return true;
    const calls = findCalls(contextOf(this.compilation.ts, program, file));
    return calls.every(
      ({ callee, node: { typeArguments: [type] = [] } }) =>
        callee === 'mock' && type && this.isSelfContained(program, type),
    );
  }

  private isSelfContained(program: TS.Program, subject: TS.Node): boolean {
    const { compilation, graph } = this;
    const augmentable = (this.augmentable ??= new Set(graph.closureOf(graph.ambient)));
    return isSelfContained(compilation.ts, program, subject, (file) => augmentable.has(file));
  }

  private ownFilesFrom(roots: readonly string[]): string[] {
    const reached = this.graph.closureOf(roots);
    return reached.filter((file, index) => index < roots.length || !isInPackage(file));
  }
}
