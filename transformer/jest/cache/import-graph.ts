import { dirname, extname } from 'node:path';
import type { ModuleResolver } from '../compile/module-resolver';
import type { Settings } from '../settings';
import { ClosureDigests, type Node } from './closure-digests';
import { FileRecords, type FileRecord } from './file-records';
import { isInPackage } from '../../disk/paths';
import { digestOf } from './digest';
import { ObservedDisk, stillHold, type Observations } from './observed-disk';
import type { Reference } from './scan';
import type { Store } from './store';

interface Saved {
  readonly settings: string;
  readonly files: Record<string, FileRecord>;
  readonly targets: Record<string, string[]>;
  readonly observations: Observations;
}

/** What the graph needs of the compiler. It asks only about what has changed since the last run. */
export interface GraphCompiler {
  isModule(file: string, text: string): boolean;
  createResolver(disk: ObservedDisk): ModuleResolver;
}

/** Which files the types of each file depend on, across the project and its packages. */
export class ImportGraph {
  /** The files that every Program needs: global declarations and augmentations. */
  readonly ambient: readonly string[];
  private readonly records: FileRecords;
  private readonly targets: Record<string, string[]>;
  private readonly disk: ObservedDisk;
  private readonly nodes = new Map<string, Node>();
  private readonly digests = new ClosureDigests((file) => this.nodeOf(file));
  private readonly everywhere: ReadonlySet<string>;
  private readonly ambientDigest: string;
  private moduleResolver?: ModuleResolver;

  constructor(
    private readonly settings: Settings,
    private readonly compiler: GraphCompiler,
    store: Store,
  ) {
    const found = store.read<Saved>('imports');
    const saved = found?.settings === settings.digest ? found : undefined;
    const resolvesAsBefore = saved !== undefined && stillHold(saved.observations);
    this.records = new FileRecords(saved?.files ?? {}, (file, text) =>
      compiler.isModule(file, text),
    );
    this.targets = resolvesAsBefore ? saved.targets : {};
    this.disk = new ObservedDisk(resolvesAsBefore ? saved.observations : {});

    const { sources, setUpFiles, tests, typeFiles } = settings;
    const testFiles = new Set(tests);
    // What a test file declares globally is its own business, whichever tests share a worker.
    this.ambient = this.closureOf([...typeFiles, ...sources, ...setUpFiles, ...tests])
      .filter((file) => this.recordOf(file).ambient && !testFiles.has(file))
      .sort();
    this.everywhere = new Set(this.ambient);
    this.ambientDigest = digestOf(...this.ambient.map((file) => this.digests.of(file)));

    if (this.records.changed || this.moduleResolver) {
      const { targets, records, disk } = this;
      const { observations } = disk;
      store.write('imports', {
        settings: settings.digest,
        files: records.current,
        targets,
        observations,
      });
    }
  }

  get resolver(): ModuleResolver {
    return (this.moduleResolver ??= this.compiler.createResolver(this.disk));
  }

  recordOf(file: string): FileRecord {
    return this.records.of(file);
  }

  /** The digest of the text that the cache keys assume, if they cover `file`. */
  hashOf(file: string): string | undefined {
    return this.records.current[file]?.hash;
  }

  /** Changes whenever something changes that the types in `file` may depend on. */
  digestOf(file: string): string {
    return digestOf(this.ambientDigest, this.digests.of(file));
  }

  importsOf(file: string): readonly string[] {
    return this.nodeOf(file).imports;
  }

  /** `files` and all that they import, at any depth. */
  closureOf(files: readonly string[]): string[] {
    const reached = new Set(files);
    for (const file of reached) for (const target of this.importsOf(file)) reached.add(target);
    return [...reached];
  }

  /** Whether `file` can join a Program without changing the types of the other files there. */
  isShareable(file: string): boolean {
    const isStray = (other: string): boolean =>
      this.recordOf(other).ambient && !this.everywhere.has(other);
    return !this.closureOf([file]).some(isStray);
  }

  isCurrent(): boolean {
    return !this.records.anyEdited() && stillHold(this.disk.observations);
  }

  private nodeOf(file: string): Node {
    const known = this.nodes.get(file);
    if (known) return known;
    const { hash, references, tagged } = this.recordOf(file);
    const imports = references.flatMap((reference) => this.targetsOf(reference, file));
    // The generated code imports the runtime, whose types matter only to a type check.
    if (tagged && !this.settings.isolated && !isInPackage(file)) {
      imports.push(...this.targetsOf(['import', 'traitmock'], file));
    }
    const node = { hash, imports };
    this.nodes.set(file, node);
    return node;
  }

  private targetsOf(reference: Reference, from: string): string[] {
    const key = `${dirname(from)} ${extname(from)} ${reference.join(' ')}`;
    return (this.targets[key] ??= this.resolver.filesFor(reference, from));
  }
}
