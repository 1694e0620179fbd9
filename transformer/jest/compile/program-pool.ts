import type * as ts from 'typescript';
import type { Project } from '../project';

/** How many Programs of each kind are built for single files before one is built for all. */
const NARROW = { tests: 1, others: 3 };

/**
 * Keeps one Program for many files, where ts-jest builds one for each. It starts with what the
 * first file needs, so that a run of one test stays quick, and widens once more are asked for.
 */
export class ProgramPool {
  private program?: ts.Program;
  private readonly roots = new Set<string>();
  private readonly seen = { tests: new Set<string>(), others: new Set<string>() };

  constructor(
    private readonly project: Project,
    private readonly build: (roots: string[]) => ts.Program,
    /** The files that the Program needs in order to serve `files`. */
    private readonly select = (files: readonly string[]): readonly string[] => files,
  ) {}

  programFor(file: string): ts.Program {
    if (this.program && canEmit(this.program, file)) return this.program;
    const { graph } = this.project;
    // Global declarations that are not the project's must not reach the other files.
    if (!graph.isShareable(file)) return this.build([...new Set([...this.select([file]), file])]);

    const likely = this.likelyFiles(file).filter((other) => !graph.recordOf(other).ambient);
    for (const root of [...this.select([...likely, file]), file]) this.roots.add(root);
    this.discard();
    return (this.program = this.build([...this.roots]));
  }

  /** Whether the Program is meant for every test, and not only for those that were asked for. */
  get coversAllTests(): boolean {
    return this.seen.tests.size > NARROW.tests;
  }

  discard(): void {
    this.program = undefined;
  }

  private likelyFiles(file: string): string[] {
    const { settings, currentTest } = this.project;
    if (settings.setUpFiles.includes(file)) return [...settings.setUpFiles];
    const isNewTest = currentTest !== undefined && !this.seen.tests.has(currentTest);
    if (isNewTest) this.seen.tests.add(currentTest);
    else this.seen.others.add(file);
    return [
      ...(this.coversAllTests ? settings.tests : this.seen.tests),
      ...(this.seen.others.size > NARROW.others ? settings.sources : []),
    ];
  }
}

function canEmit(program: ts.Program, file: string): boolean {
  const sourceFile = program.getSourceFile(file);
  // A file reached through node_modules, as in a workspace, is emitted only if it is a root.
  return sourceFile !== undefined && !program.isSourceFileFromExternalLibrary(sourceFile);
}
