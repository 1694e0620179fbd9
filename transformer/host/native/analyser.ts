import type { NativeConnection } from '../../checker/native/checker';
import { isDeclaration, isInPackage } from '../../disk/paths';
import { readText } from '../../disk/read';
import { isGeneratedEnvFile } from '../../emit/generated-files';
import { memoized } from '../../memoized';
import type { FileModel } from '../../model/model';
import { digestOf } from '../cache/digest';
import type { ImportGraph } from '../imports/import-graph';
import type { NativeConfig } from './config';
import { NativeProcess } from './process';
import { type ImportTargets, resolutionsFor } from './resolutions';
import { ProgramSnapshot } from './snapshot';

/** How many programs are made for single files before one is made for all. */
const NARROW_PROGRAMS = 2;

const processOf = memoized((_folder: string) => new NativeProcess());

/** By the project's id, so that a project's new program releases its last, even after an edit. */
const snapshots = new Map<string, ProgramSnapshot>();

export interface NativeProject extends ImportTargets {
  readonly id: string;
  readonly config: NativeConfig;
  readonly graph: ImportGraph;
  /** Called if a program may hold other texts than those that the graph has seen. */
  onEdited(): void;
}

/** Makes the models of files on the project's own TypeScript 7. */
export class NativeAnalyser {
  private shared?: ProgramSnapshot;
  private readonly roots = new Set<string>();
  private built = 0;

  constructor(private readonly project: NativeProject) {}

  /**
   * Nothing if the bundled compiler has to take the file.
   * @param test The test file that the runner is at, if it says.
   */
  modelOf(
    file: string,
    text: string,
    test: string | undefined,
  ): { value: FileModel | undefined } | undefined {
    const { config, graph } = this.project;
    const dependencies = (): string[] => graph.closureOf([file, ...graph.ambient]);
    return processOf(config.install.folder).attempt(config.install, (connection) => {
      const isOnDisk = graph.records.of(file).hash === digestOf(text);
      if (isOnDisk && graph.isShareable(file)) {
        return this.sharedFor(connection, file, test).modelOf(file, text, dependencies);
      }
      // Neither another text nor globals that are not the project's may reach the other files.
      const own = this.build(connection, [file], { [file]: text });
      try {
        return own.modelOf(file, text, dependencies);
      } finally {
        own.dispose();
      }
    });
  }

  private sharedFor(
    connection: NativeConnection,
    file: string,
    test: string | undefined,
  ): ProgramSnapshot {
    const { id } = this.project;
    const last = snapshots.get(id);
    const isLive = last?.connection === connection;
    if (isLive && last === this.shared && last.has(file)) return last;

    for (const root of this.likelyRoots(file, test)) this.roots.add(root);
    // The new one comes first, so that the parsed files that they share are kept.
    this.shared = this.build(connection, [...this.roots.add(file)], {});
    snapshots.set(id, this.shared);
    if (isLive) last.dispose();
    return this.shared;
  }

  /** Each program costs a new checker, so one for all files is made unless it is much larger. */
  private likelyRoots(file: string, test: string | undefined): string[] {
    const { graph } = this.project;
    const { sources, tests, setUpFiles } = graph.settings;
    const sizeOf = (roots: string[]): number =>
      graph.closureOf([...graph.ambient, ...roots]).length;

    const few = graph.gainingText(test ? [file, test] : [file]);
    const all = graph.gainingText([file, ...sources, ...tests, ...setUpFiles]);
    const takesAll = ++this.built > NARROW_PROGRAMS || sizeOf(all) <= 2 * sizeOf(few);
    return (takesAll ? all : few).filter((other) => graph.isShareable(other));
  }

  private build(
    connection: NativeConnection,
    wanted: readonly string[],
    texts: Record<string, string>,
  ): ProgramSnapshot {
    const { project } = this;
    const { graph } = project;
    const roots = [...new Set([...graph.ambient, ...wanted])];
    const files = graph.closureOf(roots);
    for (const file of files.filter((each) => isDeclaration(each) && !isInPackage(each))) {
      // Output must never feed back into the analysis.
      if (isGeneratedEnvFile(file, readText(file) ?? '')) texts[file] = '';
    }
    return new ProgramSnapshot(connection, {
      roots,
      options: project.config.parsed.options,
      resolutions: resolutionsFor(files, graph, project),
      texts,
      tagged: files.filter((file) => graph.records.of(file).tagged || file in texts),
      onRead() {
        if (graph.records.anyEdited()) project.onEdited();
      },
    });
  }
}
