import { isDeclaration, isInPackage } from '../../disk/paths';
import { digestOf } from '../cache/digest';
import type { Settings } from '../settings';
import { ClosureDigests, type Node } from './closure-digests';
import type { FileRecords } from './file-records';
import type { Reference } from './scan';

/** Which files the types of each file depend on, across the project and its packages. */
export class ImportGraph {
  /** The files that every Program needs: global declarations and augmentations. */
  readonly ambient: readonly string[];
  private readonly nodes = new Map<string, Node>();
  private readonly digests = new ClosureDigests((file) => this.nodeOf(file));
  private readonly everywhere: ReadonlySet<string>;
  private readonly ambientDigest: string;

  constructor(
    readonly settings: Settings,
    readonly records: FileRecords,
    private readonly targetsOf: (reference: Reference, from: string) => string[],
  ) {
    const { sources, setUpFiles, tests, typeFiles } = settings;
    const testFiles = new Set(tests);
    // What a test file declares globally is its own business, whichever tests share a worker.
    this.ambient = this.closureOf([...typeFiles, ...sources, ...setUpFiles, ...tests])
      .filter((file) => this.isAmbient(file) && !testFiles.has(file))
      .sort();
    this.everywhere = new Set(this.ambient);
    this.ambientDigest = digestOf(...this.ambient.map((file) => this.digests.of(file)));
  }

  /** Whether `file` can change the types of files that do not import it. */
  isAmbient(file: string): boolean {
    const { augments, isModule } = this.records.of(file);
    return augments || !(isModule || (this.settings.forcesModules && !isDeclaration(file)));
  }

  /** The globals that `file` declares, or nothing if it can change other files' types in more ways. */
  globalsOf(file: string): readonly string[] | undefined {
    // JavaScript is taken for a module, which only the compiler can tell for sure.
    if (/\.[cm]?jsx?$/.test(file)) return undefined;
    return this.isAmbient(file) ? this.records.of(file).globals : [];
  }

  /** Changes whenever something changes, outside `file`, that its types may depend on. */
  digestOf(file: string): string {
    const imports = this.nodeOf(file).imports.map((target) => this.digests.of(target));
    return digestOf(this.ambientDigest, ...imports);
  }

  /** The same, for an analysis of `file` that followed imports only into `inputs`. */
  digestOfInputs(file: string, inputs: readonly string[]): string {
    const lines = [...inputs, ...this.strayAmbientOf(file).filter((other) => other !== file)].map(
      (input) => {
        const { hash, imports } = this.nodeOf(input);
        return [input, hash, ...imports].join();
      },
    );
    return digestOf(this.ambientDigest, this.nodeOf(file).imports.join(), ...lines);
  }

  /** The files that no file imports and that declare nothing global, such as tests. */
  unimported(): Set<string> {
    const files = new Set(this.nodes.keys());
    for (const { imports } of this.nodes.values()) for (const file of imports) files.delete(file);
    for (const file of this.ambient) files.delete(file);
    return files;
  }

  /** `files` and all that they import, at any depth. */
  closureOf(files: readonly string[]): string[] {
    const reached = new Set(files);
    for (const file of reached) for (const target of this.nodeOf(file).imports) reached.add(target);
    return [...reached];
  }

  /** The project's files among `files` and their imports that may have a tag or a call of `mock`. */
  gainingText(files: readonly string[]): string[] {
    return this.closureOf(files).filter((file) => {
      const { tagged, calls } = this.records.of(file);
      return (tagged || calls) && !isInPackage(file);
    });
  }

  /** Whether `file` can join a Program without changing the types of the other files there. */
  isShareable(file: string): boolean {
    return this.strayAmbientOf(file).length === 0;
  }

  /** The global declarations that `file` brings with it, and that the project's other files lack. */
  strayAmbientOf(file: string): string[] {
    const isStray = (other: string): boolean =>
      this.isAmbient(other) && !this.everywhere.has(other);
    return this.closureOf([file]).filter(isStray);
  }

  private nodeOf(file: string): Node {
    const known = this.nodes.get(file);
    if (known) return known;
    const { hash, references, tagged } = this.records.of(file);
    // The generated code imports the runtime, whose types matter only to a type check.
    const needsRuntime = tagged && this.settings.checksTypes && !isInPackage(file);
    const imports = [...references, ...(needsRuntime ? [['import', 'traitmock'] as const] : [])]
      .flatMap((reference) => this.targetsOf(reference, file))
      .filter((target) => this.isRead(target));
    const node = { hash, imports };
    this.nodes.set(file, node);
    return node;
  }

  private isRead(file: string): boolean {
    return !/\.[cm]?jsx?$/.test(file) || (this.settings.readsJavaScript && !isInPackage(file));
  }
}
