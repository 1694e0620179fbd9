import type { ImportGraph } from '../imports/import-graph';

/** How many files of each kind are served singly before a run is taken to need them all. */
const SINGLY = { tests: 1, others: 3 };

/**
 * Guesses which files a run will ask for. It starts with those of the first test, so that a run of
 * one test stays quick, and widens once more are asked for.
 */
export class LikelyFiles {
  private readonly seen = { tests: new Set<string>(), others: new Set<string>() };

  constructor(private readonly graph: ImportGraph) {}

  get coversAllTests(): boolean {
    const { tests, others } = this.seen;
    // Where the runner does not list its tests, they are among the sources.
    const isUnlisted = this.graph.settings.tests.length === 0;
    return tests.size > SINGLY.tests || (isUnlisted && others.size > SINGLY.others);
  }

  /**
   * The guess once `file` has been asked for, which the last guess did not cover.
   * @param test The test file that the runner is at, if it says.
   */
  after(file: string, test: string | undefined): string[] {
    return this.guess(file, test).filter((other) => !this.graph.isAmbient(other));
  }

  private guess(file: string, test: string | undefined): string[] {
    const { setUpFiles, tests, sources } = this.graph.settings;
    if (setUpFiles.includes(file)) return [...setUpFiles];
    if (test !== undefined && !this.seen.tests.has(test)) this.seen.tests.add(test);
    else this.seen.others.add(file);
    const wantsSources =
      tests.length > 0 ? this.seen.others.size > SINGLY.others : this.coversAllTests;
    return [
      ...this.seen.tests,
      ...(this.coversAllTests ? tests : []),
      ...(wantsSources ? sources : []),
    ];
  }
}
