import { posix } from 'node:path';
import { mentionsCalls } from '../analysis/calls/mentions';
import { mentionsTag } from '../analysis/tags';
import { absolute, isSource, isTest } from '../disk/paths';
import { withoutBom } from '../disk/read';
import { inPlaceInsertions, type InPlaceOptions } from '../emit/in-place';
import { digestOf } from './cache/digest';
import { Memo } from './cache/memo';
import { ObservedDisk, stillHold } from './cache/observed-disk';
import { defaultCacheFolder, Store } from './cache/store';
import { findConfig } from './config';
import type { AnalysisDelegate } from './delegate';
import { Extension, RefusalError } from './extension';
import { Project } from './project';
import { closestTo, Workspace, type WorkspaceOptions } from './workspace';

export { Extension, RefusalError };
export { ConfigError } from './config';

export interface HostOptions extends WorkspaceOptions {
  /** `false` to keep nothing on disk, or a folder in place of node_modules/.cache/traitmock. */
  readonly cache?: boolean | string;
}

/** A tsconfig, or the defaults if `path` is empty. */
type Candidate = { readonly path: string; readonly files: readonly string[] };

/** Whether a file is worth passing to the host. This is quick, and loads nothing. */
export const mayGainText = (file: string, text: string): boolean =>
  isSource(file) && (mentionsTag(text) || mentionsCalls(text));

/** What the files round one folder gain, each under its own tsconfig. */
export class Host {
  private readonly options: WorkspaceOptions;
  private readonly cacheFolder: string | false;
  /** By the nearest tsconfig. */
  private readonly candidates = new Map<string, Memo<Candidate[]>>();
  private readonly projects = new Map<string, Project>();
  private disk = new ObservedDisk();
  private currentTest?: string;

  constructor(
    { root, tsconfig, cache = true }: HostOptions,
    private readonly delegate?: AnalysisDelegate,
  ) {
    this.options = { root: absolute(root), tsconfig };
    this.cacheFolder = cache === true ? defaultCacheFolder(this.options.root) : cache;
  }

  /** Nothing if the file gains nothing. Throws a `RefusalError` or a `ConfigError`. */
  extend(
    path: string,
    source: string,
    options: Omit<InPlaceOptions, 'types' | 'keepConst'>,
  ): Extension | undefined {
    if (!mayGainText(path, source)) return undefined;
    const [file, text] = [absolute(this.options.root, path), withoutBom(source)];
    const project = this.projectFor(file);
    project.currentTest = this.currentTest;
    const model = project.modelOf(file, text);
    if (model?.problems.length) throw new RefusalError(file, model.problems);
    if (!model?.mocks.length && !model?.calls) return undefined;
    const load = options.load ?? (model.isModule ? 'import' : 'require');
    return new Extension(file, text, inPlaceInsertions(model, { ...options, load, types: false }));
  }

  /** Hears of each file that the runner loads, to guess which mocks it will want next. */
  noteLoaded(path: string): void {
    if (isTest(posix.basename(path))) this.currentTest = absolute(path);
  }

  projectFor(file: string): Project {
    const { options, cacheFolder, delegate } = this;
    const folder = posix.dirname(file);
    const id = this.idOf(findConfig(folder, this.disk));
    const memo = this.candidates.get(id) ?? this.preparedCandidates(id, file);
    this.candidates.set(id, memo);
    const candidates = memo.only((disk) =>
      new Workspace(options, disk, true)
        .candidatesFor(folder)
        .map(({ path = '', parsed }) => ({ path, files: parsed.fileNames })),
    );

    const [first, second] = candidates;
    const path = (second ? closestTo(file, candidates, ({ files }) => files) : first)?.path ?? '';
    const load = (disk: ObservedDisk): Project['compilation'] => {
      const workspace = new Workspace(options, disk, true);
      return workspace.compilationOf(path ? workspace.configAt(path) : workspace.main);
    };
    const project =
      this.projects.get(path) ?? new Project({ id: this.idOf(path), cacheFolder, load, delegate });
    this.projects.set(path, project);
    return project;
  }

  /** Takes in what has changed on disk, and returns whether that may bear on a mock. */
  refresh(): boolean {
    const memos = [...this.candidates.values()];
    let hasChanged = !stillHold(this.disk.observations) || !memos.every((memo) => memo.isCurrent());
    if (hasChanged) {
      this.disk = new ObservedDisk();
      this.candidates.clear();
    }
    for (const [path, project] of this.projects) {
      const state = project.refresh();
      if (state === 'outdated') this.projects.delete(path);
      hasChanged ||= state !== 'unchanged';
    }
    return hasChanged;
  }

  /** Whether it would take a compiler to tell which project has `file`, and a cache could keep that. */
  isCold(file: string): boolean {
    const id = this.idOf(findConfig(posix.dirname(file), this.disk));
    const memo = this.candidates.get(id) ?? this.savedCandidates(id);
    if (!memo.isCold) this.candidates.set(id, memo);
    return memo.isCold;
  }

  private preparedCandidates(id: string, file: string): Memo<Candidate[]> {
    const memo = this.savedCandidates(id);
    this.delegate?.prepare(file, memo.isCold);
    return memo.isCold ? this.savedCandidates(id) : memo;
  }

  private savedCandidates(id: string): Memo<Candidate[]> {
    return new Memo(new Store(this.cacheFolder), `${id}.tsconfigs`);
  }

  private idOf(tsconfig = ''): string {
    return digestOf(JSON.stringify(this.options), tsconfig);
  }
}
