import { randomUUID } from 'node:crypto';
import { extname, join, posix } from 'node:path';
import { readText } from '../disk/read';
import type { FileModel } from '../model/model';
import { saveBundledCodeCache } from './bundled-compiler';
import { digestOf } from './cache/digest';
import { Memo } from './cache/memo';
import { ObservedDisk } from './cache/observed-disk';
import { BUILD, Store } from './cache/store';
import type { AnalysisDelegate } from './delegate';
import { DependencyDigests } from './imports/dependency-digests';
import { FileRecords } from './imports/file-records';
import { ImportGraph } from './imports/import-graph';
import { ModuleResolver } from './imports/module-resolver';
import type { Reference } from './imports/scan';
import { type AnalysedFile, ModelCache } from './models/model-cache';
import type { NativeAnalyser } from './native/analyser';
import type { Analyser } from './programs/analyser';
import { SourceFiles } from './programs/source-files';
import { settingsOf, type Compilation, type Settings } from './settings';

export interface ProjectOptions<C extends Compilation> {
  /** Tells the project from others, and covers all that `load` goes by apart from the disk. */
  readonly id: string;
  readonly cacheFolder: string | false;
  /** `load` runs code of the user's, whose changes cannot be observed. */
  readonly mustLoad?: boolean;
  readonly delegate?: AnalysisDelegate;
  load(disk: ObservedDisk): C;
}

/** One tsconfig in one process. The compiler is loaded only when something has changed. */
export class Project<C extends Compilation = Compilation> {
  readonly settings: Settings;
  /** The cache is on, and lacked its settings. */
  readonly startedCold: boolean;
  /** The test file that the runner is at: a guess at what it will want next. */
  currentTest?: string;
  private readonly store: Store;
  private readonly configuration: Memo<Settings>;
  /** Covers the settings, and changes when output has been cached under keys that misdescribe it. */
  private readonly baseKey: string;
  private readonly models: ModelCache;
  private loaded: {
    compilation?: C;
    tests?: Set<string>;
    targets?: Memo<string[]>;
    files?: SourceFiles;
    graph?: ImportGraph;
    digests?: DependencyDigests;
    analyser?: Analyser;
    native?: NativeAnalyser;
    isInconsistent?: boolean;
  } = {};

  constructor(private readonly options: ProjectOptions<C>) {
    const { id, cacheFolder, mustLoad } = options;
    this.store = new Store(cacheFolder && join(cacheFolder, id));
    const generation = this.store.read<string>('generation') ?? '';
    this.configuration = new Memo(mustLoad ? new Store(false) : this.store, 'settings');
    this.startedCold = this.configuration.isCold;
    this.settings = this.configuration.only((disk) => settingsOf(this.compilation, disk));
    this.baseKey = digestOf(BUILD, id, generation, this.settings.digest);
    this.models = new ModelCache(this.store, this.baseKey, {
      digestOf: (file) => this.dependenciesOf(file),
      digestOfInputs: (file, inputs) => this.graph.digestOfInputs(file, inputs),
    });
  }

  get compilation(): C {
    return (this.loaded.compilation ??= this.options.load(this.configuration.disk));
  }

  get graph(): ImportGraph {
    if (this.loaded.graph) return this.loaded.graph;
    const records = new FileRecords(this.store);
    const graph = new ImportGraph(this.settings, records, (...args) => this.targetsOf(...args));
    records.save();
    this.targets.save();
    if (this.loaded.digests?.isCurrent() === false) this.abandonKeys();
    else if (this.store.isOn) this.digests.save(graph, this.targets.disk.observations);
    return (this.loaded.graph = graph);
  }

  get files(): SourceFiles {
    if (this.loaded.files) return this.loaded.files;
    const resolver = new ModuleResolver(this.compilation, this.targets.disk);
    const onRead = (file: string, text: string): void => {
      const assumed = this.loaded.graph?.records.current[file]?.hash;
      if (assumed && assumed !== digestOf(text)) this.abandonKeys();
    };
    const files = new SourceFiles(this.compilation, resolver, new ObservedDisk(), readText, onRead);
    return (this.loaded.files = files);
  }

  isTest(file: string): boolean {
    return (this.loaded.tests ??= new Set(this.settings.tests)).has(file);
  }

  /** The files that the compiler would take a reference in `from` to mean. */
  resolve(reference: Reference, from: string): string[] {
    const found = this.targetsOf(reference, from);
    this.targets.save();
    return found;
  }

  /** Changes with the text and the settings, and with `types`, with all that its types depend on. */
  keyOf(file: string, text: string, types = true): string {
    return digestOf(this.baseKey, file, text, types ? this.dependenciesOf(file) : '');
  }

  /** The mocks and problems of a file that holds `text`. Nothing if that has a syntax error. */
  modelOf(file: string, text: string): FileModel | undefined {
    const known = this.models.read(file, text);
    if (known) return known;
    const given = this.options.delegate?.ask({ file, text, test: this.currentTest });
    if (given?.model && given.key === this.keyOf(file, text)) return given.model;
    const analysed = this.analyse(file, text);
    if (analysed) this.models.write(file, text, analysed);
    return analysed?.model;
  }

  /** Takes in edits since the last call. A project that is `outdated` must be replaced. */
  refresh(): 'unchanged' | 'edited' | 'outdated' {
    const { compilation, targets, files, graph, digests, isInconsistent } = this.loaded;
    if (isInconsistent || !this.configuration.isCurrent() || targets?.isCurrent() === false) {
      // ts-jest keeps hold of every project that it has seen, so let go of the Programs.
      this.loaded = {};
      return 'outdated';
    }
    if (!(graph ? graph.records.anyEdited() : digests?.isCurrent() === false)) return 'unchanged';
    files?.forgetEdited();
    this.loaded = { compilation, targets, files };
    return 'edited';
  }

  private analyse(file: string, text: string): AnalysedFile | undefined {
    const native = this.native?.modelOf(file, text, this.currentTest);
    if (native) return native.value && { model: native.value };
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
    const { Analyser } = require('./programs/analyser') as typeof import('./programs/analyser');
    this.loaded.analyser ??= new Analyser(this.compilation, this.graph, this.files);
    const analysed = this.loaded.analyser.modelOf(file, text, this.currentTest);
    if (this.store.isOn) (this.compilation.saveCodeCache ?? saveBundledCodeCache)('analysing');
    return analysed;
  }

  private get native(): NativeAnalyser | undefined {
    const config = this.compilation.native;
    if (!config) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
    const { NativeAnalyser } = require('./native/analyser') as typeof import('./native/analyser');
    return (this.loaded.native ??= new NativeAnalyser({
      id: this.options.id,
      config,
      graph: this.graph,
      resolver: this.files.resolver,
      targetsOf: (reference, from) => this.targetsOf(reference, from),
      onEdited: () => this.abandonKeys(),
    }));
  }

  private dependenciesOf(file: string): string {
    const digest =
      (this.loaded.graph ? undefined : this.digests.of(file)) ?? this.graph.digestOf(file);
    this.loaded.targets?.save();
    return digest;
  }

  /** After an edit during the run, new output is about to be cached under keys for the old text. */
  private abandonKeys(): void {
    this.store.write('generation', randomUUID());
    this.loaded.isInconsistent = true;
  }

  private get digests(): DependencyDigests {
    const { sources, tests, setUpFiles, typeFiles, digest } = this.settings;
    return (this.loaded.digests ??= new DependencyDigests(
      this.store,
      digestOf(digest, JSON.stringify([sources, tests, setUpFiles, typeFiles])),
    ));
  }

  private get targets(): Memo<string[]> {
    return (this.loaded.targets ??= new Memo(this.store, 'imports', this.settings.digest));
  }

  private targetsOf(reference: Reference, from: string): string[] {
    const question = `${posix.dirname(from)} ${extname(from)} ${reference.join(' ')}`;
    return this.targets.answer(question, () => this.files.resolver.filesFor(reference, from));
  }
}
