import type * as TS from 'typescript';
import type { ImportGraph } from '../imports/import-graph';
import { LikelyFiles } from './likely-files';

/** Keeps one Program for many files, and builds it anew for the likely ones when it lacks a file. */
export class ProgramPool {
  private program?: TS.Program;
  private readonly roots = new Set<string>();
  private readonly likely: LikelyFiles;

  constructor(
    private readonly graph: ImportGraph,
    private readonly build: (roots: string[]) => TS.Program,
  ) {
    this.likely = new LikelyFiles(graph);
  }

  /** @param test The test file that the runner is at, if it says. */
  programFor(file: string, test: string | undefined): TS.Program {
    if (this.program && canEmit(this.program, file)) return this.program;
    // Global declarations that are not the project's must not reach the other files.
    if (!this.graph.isShareable(file)) return this.build([file]);

    for (const root of [...this.likely.after(file, test), file]) this.roots.add(root);
    // The old one can be collected while the new one is built.
    this.program = undefined;
    return (this.program = this.build([...this.roots]));
  }
}

function canEmit(program: TS.Program, file: string): boolean {
  const sourceFile = program.getSourceFile(file);
  // A file reached through node_modules, as in a workspace, is emitted only if it is a root.
  return sourceFile !== undefined && !program.isSourceFileFromExternalLibrary(sourceFile);
}
