import type * as TS from 'typescript';
import type { ImportGraph } from '../imports/import-graph';

/** How many Programs of each kind are built for single files before one is built for all. */
const NARROW = { tests: 1, others: 3 };

/**
 * Keeps one Program for many files. It starts with what the first file needs, so that a run of one
 * test stays quick, and widens once more are asked for.
 */
export class ProgramPool {
  private program?: TS.Program;
  private readonly roots = new Set<string>();
  private readonly seen = { tests: new Set<string>(), others: new Set<string>() };

  constructor(
    private readonly graph: ImportGraph,
    private readonly build: (roots: string[]) => TS.Program,
    /** The files that the Program needs in order to serve `files`. */
    private readonly select = (files: readonly string[]): readonly string[] => files,
  ) {}

  /** @param test The test file that the runner is at, if it says. */
  programFor(file: string, test: string | undefined): TS.Program {
    if (this.program && canEmit(this.program, file)) return this.program;
    const { graph } = this;
    // Global declarations that are not the project's must not reach the other files.
    if (!graph.isShareable(file)) return this.build([...new Set([...this.select([file]), file])]);

    const likely = this.likelyFiles(file, test).filter((other) => !graph.isAmbient(other));
    for (const root of [...this.select([...likely, file]), file]) this.roots.add(root);
    this.discard();
    return (this.program = this.build([...this.roots]));
  }

  /** Whether the Program is meant for every test, and not only for those that were asked for. */
  get coversAllTests(): boolean {
    // Where the runner does not name its tests, they are among the sources.
    const { tests, others } = this.seen;
    return (this.graph.settings.tests.length > 0 ? tests : others).size > NARROW.tests;
  }

  discard(): void {
    this.program = undefined;
  }

  private likelyFiles(file: string, test: string | undefined): string[] {
    const { setUpFiles, tests, sources } = this.graph.settings;
    if (setUpFiles.includes(file)) return [...setUpFiles];
    if (test !== undefined && !this.seen.tests.has(test)) this.seen.tests.add(test);
    else this.seen.others.add(file);
    const wantsSources =
      tests.length > 0 ? this.seen.others.size > NARROW.others : this.coversAllTests;
    return [...(this.coversAllTests ? tests : this.seen.tests), ...(wantsSources ? sources : [])];
  }
}

function canEmit(program: TS.Program, file: string): boolean {
  const sourceFile = program.getSourceFile(file);
  // A file reached through node_modules, as in a workspace, is emitted only if it is a root.
  return sourceFile !== undefined && !program.isSourceFileFromExternalLibrary(sourceFile);
}
