import type * as ts from 'typescript';
import { analyseFile, toDiagnostic, type FileModel } from '../../generator';
import { isInPackage } from '../../disk/paths';
import type { Project } from '../project';
import { pluginsOf } from './config-set';
import { ProgramPool } from './program-pool';
import { CORE_LIBRARIES, isSelfContained } from './self-contained';
import type { SourceFiles } from './source-files';

export interface Analysis {
  readonly model: FileModel;
  /** Syntax errors and the generator's refusals. */
  readonly diagnostics: ts.Diagnostic[];
}

/** A run that has needed this share of the annotated files is taken to need the rest too. */
const SHARE_BEFORE_ADVANCE = 0.1;

/**
 * Analyses annotated files when there is no type check. Most of a Program is libraries and
 * packages, so one without them is used for as long as it is sure to give the same mocks.
 */
export class Models {
  private small?: ProgramPool;
  private readonly whole: ProgramPool;
  /** Made in advance for the files of the whole Program, so that it need not be kept. */
  private advance?: Map<string, Analysis>;
  private asked = 0;
  private augmentable?: ReadonlySet<string>;

  constructor(
    private readonly project: Project,
    private readonly files: SourceFiles,
    options: ts.CompilerOptions,
  ) {
    const annotatedAmong = (roots: readonly string[]): string[] =>
      this.ownFilesFrom(roots).filter((file) => project.graph.recordOf(file).tagged);
    const buildWhole = (roots: string[]): ts.Program =>
      this.build([...new Set([...project.graph.ambient, ...roots])], options);
    const buildSmall = (roots: string[]): ts.Program =>
      this.build(this.ownFilesFrom(roots), {
        ...options,
        lib: CORE_LIBRARIES,
        types: [],
        noResolve: true,
      });

    this.whole = new ProgramPool(project, buildWhole, annotatedAmong);
    if (!pluginsOf(options).some((plugin) => plugin.transformProgram)) {
      this.small = new ProgramPool(project, buildSmall, annotatedAmong);
    }
  }

  forgetPrograms(): void {
    this.small?.discard();
    this.whole.discard();
    this.advance?.clear();
  }

  of(file: string): Analysis {
    const known = this.advance?.get(file);
    if (known) return known;
    const isShareable = this.project.graph.isShareable(file);
    if (this.small && isShareable) {
      const program = this.small.programFor(file);
      const analysis = this.analyse(program, file);
      if (this.isReliable(program, analysis)) return analysis;
      this.small = undefined;
    }
    const program = this.whole.programFor(file);
    if (isShareable && this.whole.coversAllTests && !this.advance) this.analyseInAdvance(program);
    return this.advance?.get(file) ?? this.analyse(program, file);
  }

  // V8 lets garbage grow in step with what is alive, so a Program that stays for the rest of the
  // run costs several times its size.
  private analyseInAdvance(program: ts.Program): void {
    const roots = program.getRootFileNames();
    if (++this.asked < roots.length * SHARE_BEFORE_ADVANCE) return;
    const { graph } = this.project;
    const annotated = roots.filter((file) => graph.recordOf(file).tagged);
    this.advance = new Map(annotated.map((file) => [file, this.analyse(program, file)]));
    this.whole.discard();
    this.files.release();
  }

  private analyse(program: ts.Program, file: string): Analysis {
    const { ts } = this.project.toolchain;
    const sourceFile = program.getSourceFile(file);
    if (!sourceFile) throw new Error(`The compiler cannot read ${file}.`);
    const model = analyseFile(ts, program, sourceFile);
    const refusals = model.problems.map((problem) => toDiagnostic(ts, sourceFile, problem));
    return { model, diagnostics: [...program.getSyntacticDiagnostics(sourceFile), ...refusals] };
  }

  private isReliable(program: ts.Program, { model, diagnostics }: Analysis): boolean {
    const { toolchain, graph } = this.project;
    const augmentable = (this.augmentable ??= new Set(graph.closureOf(graph.ambient)));
    const statements = program.getSourceFile(model.fileName)?.statements ?? [];
    return (
      diagnostics.length === 0 &&
      model.mocks.every(({ tag }) => {
        const subject = statements.find(({ end }) => end > tag.start);
        const isOwner = subject && tag.start < subject.getStart();
        return (
          isOwner &&
          isSelfContained(toolchain.ts, program, subject, (file) => augmentable.has(file))
        );
      })
    );
  }

  private ownFilesFrom(roots: readonly string[]): string[] {
    const reached = this.project.graph.closureOf(roots);
    return reached.filter((file, index) => index < roots.length || !isInPackage(file));
  }

  private build(rootNames: string[], options: ts.CompilerOptions): ts.Program {
    return this.project.toolchain.ts.createProgram({
      rootNames,
      options,
      host: this.files.createHost(options),
    });
  }
}
