import { join } from 'node:path';
import type { TsJestTransformerOptions, TsJestTransformOptions } from 'ts-jest';
import type * as ts from 'typescript';
import { mentionsTag } from '../analysis/tags';
import { aliasesByRoot } from './aliases';
import { withSlashes } from '../disk/paths';
import { readText } from '../disk/read';
import { digestOf } from './cache/digest';
import { ImportGraph } from './cache/import-graph';
import { ObservedDisk, stillHold, type Observations } from './cache/observed-disk';
import { Store } from './cache/store';
import { createConfigSet, type JestConfig, type ProjectConfigSet } from './compile/config-set';
import { ModuleResolver } from './compile/module-resolver';
import type { ProjectTransformer } from './compile/ts-jest-transformer';
import { readSettings, type Settings } from './settings';
import { sourceText } from './source-text';
import { loadToolchain, type Toolchain } from './toolchain/load';
import { findTools, type Tools } from './toolchain/preflight';

interface SavedSettings {
  readonly versions: string;
  readonly settings: Settings;
  readonly observations: Observations;
}

/** The build writes a digest of the package there, so a new generator never meets old output. */
const BUILD = join(__dirname, '..', '..', '.built');

/** One Jest project in one process. The compiler is loaded only when something has changed. */
export class Project {
  readonly settings: Settings;
  readonly store: Store;
  /** The test file that Jest asked about last: a guess at what it will want next. */
  currentTest?: string;
  private readonly tools: Tools;
  private readonly versions: string;
  private readonly tests: ReadonlySet<string>;
  private disk = new ObservedDisk();
  private loaded: {
    configSet?: ProjectConfigSet;
    graph?: ImportGraph;
    transformer?: ProjectTransformer;
  } = {};

  constructor(
    id: string,
    readonly config: JestConfig,
    private readonly options: TsJestTransformerOptions,
  ) {
    this.tools = findTools(config.rootDir, config.cwd);
    this.versions = digestOf(id, readText(BUILD) ?? '', JSON.stringify(this.tools));
    this.store = new Store(config.cache ? join(config.cacheDirectory, 'traitmock', id) : undefined);
    this.settings = this.savedSettings() ?? this.freshSettings();
    this.tests = new Set(this.settings.tests);
    aliasesByRoot.set(config.rootDir, this.settings.aliases);
  }

  get toolchain(): Toolchain {
    return loadToolchain(this.tools, join(this.config.cacheDirectory, 'traitmock'));
  }

  get configSet(): ProjectConfigSet {
    return (this.loaded.configSet ??= createConfigSet(
      this.toolchain,
      this.config,
      this.options,
      this.disk,
    ));
  }

  get compilerOptions(): ts.CompilerOptions {
    return this.configSet.parsedTsConfig.options;
  }

  get transformer(): ProjectTransformer {
    return (this.loaded.transformer ??= loadTransformer().createProjectTransformer(this));
  }

  get graph(): ImportGraph {
    return (this.loaded.graph ??= new ImportGraph(
      this.settings,
      {
        isModule: (file, text) => {
          const { ts } = this.toolchain;
          const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
          const isForced = this.compilerOptions.moduleDetection === ts.ModuleDetectionKind.Force;
          return ts.isExternalModule(parsed) || (isForced && !parsed.isDeclarationFile);
        },
        createResolver: (disk) =>
          new ModuleResolver(
            this.toolchain.ts,
            this.compilerOptions,
            withSlashes(this.config.rootDir),
            disk,
          ),
      },
      this.store,
    ));
  }

  isTest(file: string): boolean {
    return this.tests.has(file);
  }

  cacheKey(source: string, path: string, context: TsJestTransformOptions): string {
    const file = withSlashes(path);
    if (this.isTest(file)) this.currentTest = file;
    const text = sourceText(source, path);
    const needsTypes = !this.settings.isolated || mentionsTag(text);
    return digestOf(
      this.versions,
      this.store.generation,
      this.settings.digest,
      `${context.instrument} ${context.supportsStaticESM}`,
      file,
      text,
      needsTypes ? this.graph.digestOf(file) : '',
    );
  }

  isCurrent(): boolean {
    return stillHold(this.disk.observations) && (this.loaded.graph?.isCurrent() ?? true);
  }

  /** ts-jest keeps hold of every project that it has seen, so let go of the Programs. */
  release(): void {
    this.loaded = {};
  }

  private savedSettings(): Settings | undefined {
    // These load modules of the user's, whose changes cannot be observed.
    if (this.options.astTransformers ?? this.options.babelConfig) return undefined;
    const saved = this.store.read<SavedSettings>('settings');
    if (saved?.versions !== this.versions || !stillHold(saved.observations)) return undefined;
    this.disk = new ObservedDisk(saved.observations);
    return saved.settings;
  }

  private freshSettings(): Settings {
    const { versions, disk } = this;
    const read = readSettings(this.toolchain.ts, this.configSet, this.config, disk);
    const settings = { ...read, digest: digestOf(versions, read.digest) };
    this.store.write('settings', { versions, settings, observations: disk.observations });
    return settings;
  }
}

// A warm run has no use for the generator.
function loadTransformer(): typeof import('./compile/ts-jest-transformer') {
  return module.require('./compile/ts-jest-transformer') as ReturnType<typeof loadTransformer>;
}
