import type * as TS from 'typescript';
import { isInPackage } from '../../disk/paths';
import { declareMocks } from '../../program/extend-program';
import type { ExtendedProgram } from '../../program/extension';
import { libraryGlobals } from '../imports/globals';
import type { ImportGraph } from '../imports/import-graph';
import type { Compilation } from '../settings';
import type { SourceFiles } from './source-files';
import { Lookups, watchChecker } from './watch-checker';

/** After this many Programs, or one that has made this many types, another try costs more than all files. */
const LIMITS = { programs: 16, types: 5000 };
/** How many new types may be made between two looks at whether a file was missed. */
const TYPES_PER_CHECK = 2000;
/** How many of the project's own files come along with one that imports them, to save a try. */
const OWN_IMPORTS = 30;
/** What a checker looks for as it starts, or soon after. */
const FIRST_GLOBALS = new Set(
  'Array Boolean Function IArguments Number Object Promise ReadonlyArray RegExp String'.split(' '),
);

const LIB_DIRECTIVE = /^\/\/\/ <reference lib=.*/gm;

/** What a piece of analysis works on. */
export interface Attempt {
  readonly program: TS.Program;
  /** Gives `program` with its tags' mocks declared. */
  readonly withMocks: () => ExtendedProgram;
}

/**
 * A Program of only the files that its checker turns out to need, which are few of the libraries and
 * packages. Work is done again whenever the checker has looked for something in a file that was left
 * out, so its result is the one that the whole Program would give.
 */
export class PartialProgram {
  private readonly roots = new Set<string>();
  private readonly included = new Set<string>();
  /** Where each global is declared, among the files that were ever left out. */
  private readonly declaring = new Map<string, string[]>();
  private readonly indexed = new Set<string>();
  private current?: Attempt & { lookups: Lookups; omitted: Map<string, string> };
  private built = 0;
  private isWhole: boolean;

  /** @param ambient The files that can change the types of those that do not import them. */
  constructor(
    private readonly compilation: Compilation,
    private readonly graph: ImportGraph,
    private readonly files: SourceFiles,
    private readonly ambient: readonly string[],
  ) {
    // A plugin that rewrites the Program may bear on any type.
    const plugins = (compilation.parsed.options['plugins'] ?? []) as { transformProgram?: true }[];
    this.isWhole = plugins.some((plugin) => plugin.transformProgram);
  }

  /** The files that imports have led the checker to, or nothing if any file may have had a say. */
  get consulted(): ReadonlySet<string> | undefined {
    const lookups = this.current?.lookups;
    return lookups?.needsAll === false ? lookups.files : undefined;
  }

  has(file: string): boolean {
    return this.roots.has(file);
  }

  /** @param withOwnFiles Whether to take in all that they import within the project. */
  add(roots: readonly string[], withOwnFiles: boolean): void {
    for (const root of roots) this.roots.add(root);
    this.includeOwn(roots, withOwnFiles ? Infinity : roots.length + OWN_IMPORTS);
    this.discard();
  }

  discard(): void {
    this.current = undefined;
  }

  /** @param isDeep The work goes through all of a type, and so through most of a package that has it. */
  run<T>(work: (attempt: Attempt) => T, isDeep = false): T {
    for (;;) {
      const attempt = (this.current ??= this.build());
      attempt.lookups.onLookup = this.stopper(attempt.program);
      try {
        const result = work(attempt);
        if (!this.includeMissed(isDeep)) return result;
      } catch (error) {
        if (!this.includeMissed(isDeep)) throw error;
      } finally {
        attempt.lookups.onLookup = undefined;
      }
    }
  }

  /** Stops long work that will have to be done again. */
  private stopper(program: TS.Program): () => void {
    let checkedAt = typeCountOf(program);
    return () => {
      if (typeCountOf(program) < checkedAt + TYPES_PER_CHECK) return;
      checkedAt = typeCountOf(program);
      if (this.missed()) throw new Error('A file was left out.');
    };
  }

  private build(): NonNullable<PartialProgram['current']> {
    const { ts, parsed } = this.compilation;
    this.isWhole ||= ++this.built > LIMITS.programs;
    const [lookups, omitted] = [new Lookups(), new Map<string, string>()];
    const whole = this.files.createHost(parsed.options);
    const libFolder = `${whole.getDefaultLibLocation?.()}/`;
    const host: TS.CompilerHost = {
      ...whole,
      getSourceFile: (file, how) => {
        const lib = file.startsWith(libFolder) ? this.files.libraryText(file) : undefined;
        if (this.isWhole || this.isWanted(file, lib)) return whole.getSourceFile(file, how);
        // Where the disk ignores case, two imports may spell one file differently.
        omitted.set(ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase(), file);
        // Other libraries are reached through this one.
        const directives = lib?.match(LIB_DIRECTIVE)?.join('\n');
        return directives === undefined ? undefined : ts.createSourceFile(file, directives, how);
      },
    };
    const rootNames = [...new Set([...this.ambient, ...this.roots])];
    const watched = (one: TS.Program): TS.Program => watchChecker(ts, one, lookups);
    const program = watched(ts.createProgram({ rootNames, options: parsed.options, host }));

    let extended: ExtendedProgram | undefined;
    const withMocks = (): ExtendedProgram => {
      if (extended) return extended;
      // A second copy of a package is a view of the first, which a second Program needs the file for.
      for (const file of program.getSourceFiles()) {
        if ((file as { redirectInfo?: object }).redirectInfo) lookups.files.add(file.fileName);
      }
      const made = declareMocks(ts, program, host);
      return (extended =
        made.program === program ? made : { ...made, program: watched(made.program) });
    };
    return { program, withMocks, lookups, omitted };
  }

  /** Also notes the globals of a file that is not. */
  private isWanted(file: string, libraryText: string | undefined): boolean {
    if (this.included.has(file)) return true;
    if (this.indexed.has(file)) return false;
    const globals =
      libraryText === undefined ? this.graph.globalsOf(file) : libraryGlobals(libraryText);
    if (!globals || globals.some((name) => FIRST_GLOBALS.has(name))) {
      this.included.add(file);
      return true;
    }
    this.indexed.add(file);
    for (const name of globals) {
      const escaped = this.compilation.ts.escapeLeadingUnderscores(name) as string;
      this.declaring.set(escaped, [...(this.declaring.get(escaped) ?? []), file]);
    }
    return false;
  }

  /** The files that the checker has looked for in vain. Nothing if its work stands. */
  private missed(): string[] | undefined {
    const { lookups, omitted } = this.current!;
    if (omitted.size === 0) return undefined;
    const declaring = [...lookups.globals].flatMap((name) => this.declaring.get(name) ?? []);
    const missed = [...declaring, ...lookups.files].flatMap(
      (file) => omitted.get(file) ?? omitted.get(file.toLowerCase()) ?? [],
    );
    // A name that is not found has the checker go through all the others, for a suggestion.
    return missed.length > 0 || lookups.needsAll ? missed : undefined;
  }

  /** Returns whether the checker has looked for anything that was left out. */
  private includeMissed(isDeep: boolean): boolean {
    const missed = this.missed();
    if (!missed) return false;
    const { program, lookups } = this.current!;
    // A package needs globals all through its types, and each would cost another long try.
    const entersPackage =
      isDeep && missed.some((file) => lookups.files.has(file) && isInPackage(file));
    this.isWhole ||= missed.length === 0 || entersPackage || typeCountOf(program) > LIMITS.types;
    for (const file of missed) this.include(file);
    this.discard();
    return true;
  }

  private include(file: string): void {
    const { graph, included } = this;
    included.add(file);
    if (!this.current?.lookups.files.has(file)) return;
    if (!isInPackage(file)) return this.includeOwn([file], OWN_IMPORTS);
    // A package's types are spread over files that lead to each other one try at a time.
    for (const other of graph.closureOf([file])) if (!graph.isAmbient(other)) included.add(other);
  }

  private includeOwn(files: readonly string[], limit: number): void {
    const own = this.graph
      .closureOf(files)
      .filter((file, index) => index < files.length || !isInPackage(file));
    for (const file of own.slice(0, limit)) this.included.add(file);
  }
}

const typeCountOf = (program: TS.Program): number =>
  (program as unknown as { getTypeCount(): number }).getTypeCount();
