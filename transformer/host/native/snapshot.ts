import type * as TS from 'typescript';
import { analyseTags, isAnnotated } from '../../analysis/analyse-tags';
import { withCalls, type FileWithMocks } from '../../analysis/calls/with-calls';
import { mentionsCalls } from '../../analysis/calls/mentions';
import type { Context } from '../../analysis/context';
import {
  type NativeCheckedProgram,
  type NativeConnection,
  nativeProgramOf,
} from '../../checker/native/checker';
import { NativeLimitError } from '../../checker/native/remote';
import { inPlaceInsertions } from '../../emit/in-place';
import { applyInsertions, type Insertion } from '../../emit/insertions';
import type { FileModel } from '../../model/model';

export interface SnapshotInput {
  readonly roots: readonly string[];
  readonly options: TS.CompilerOptions;
  readonly resolutions: readonly object[];
  /** What stands in for the content of files on disk. */
  readonly texts: Readonly<Record<string, string>>;
  /** The files that mention a tag. */
  readonly tagged: readonly string[];
  /** Called each time that the compiler has read the disk. */
  onRead(): void;
}

interface DeclaredMocks {
  readonly checked: NativeCheckedProgram;
  readonly insertions: ReadonlyMap<string, readonly Insertion[]>;
  /** The files whose mocks could not be declared. */
  readonly failures: ReadonlyMap<string, NativeLimitError>;
}

/** A native program over the files as they were when it was made. */
export class ProgramSnapshot {
  readonly checked: NativeCheckedProgram;
  private declared?: DeclaredMocks;
  /** What the compiler's process holds for it. */
  private readonly held: { dispose(): void }[] = [];

  constructor(
    readonly connection: NativeConnection,
    private readonly input: SnapshotInput,
  ) {
    this.checked = this.createProgram(input.texts);
  }

  has(file: string): boolean {
    const { program } = this.checked;
    const found = program.fileAt(file);
    // A file reached through node_modules, as in a workspace, is the project's only if it is a root.
    return found !== undefined && !program.isSourceFileFromExternalLibrary(found);
  }

  /**
   * Nothing for a file with a syntax error.
   * @param dependencies Gives the files that its types may depend on.
   */
  modelOf(file: string, text: string, dependencies: () => string[]): FileModel | undefined {
    const context = contextIn(this.checked, file);
    if (context.file.text !== text) throw new NativeLimitError(`it read another text for ${file}`);
    if (this.checked.program.hasSyntaxErrors(file)) return undefined;
    const model = analyseTags({ ...context, omitsTypes: true });
    if (!mentionsCalls(text)) return model;
    return withCalls(context, model, (): FileWithMocks => {
      const { checked, insertions, failures } = (this.declared ??= this.declareMocks());
      const failed = failures.size > 0 && dependencies().find((other) => failures.has(other));
      if (failed) throw failures.get(failed)!;
      return { context: contextIn(checked, file), insertions: insertions.get(file) ?? [] };
    });
  }

  dispose(): void {
    for (const each of this.held.splice(0).reverse()) each.dispose();
  }

  private declareMocks(): DeclaredMocks {
    const texts = { ...this.input.texts };
    const insertions = new Map<string, Insertion[]>();
    const failures = new Map<string, NativeLimitError>();
    for (const name of this.input.tagged) {
      const file = this.checked.program.getSourceFile(name);
      if (!file || !isAnnotated(this.checked.program, file)) continue;
      try {
        const model = analyseTags({ ...this.checked, file });
        const added = inPlaceInsertions(model, { types: true, keepConst: true });
        if (added.length === 0) continue;
        insertions.set(name, added);
        texts[name] = applyInsertions(file.text, added);
      } catch (error) {
        if (!(error instanceof NativeLimitError)) throw error;
        failures.set(name, error);
      }
    }
    const checked = insertions.size > 0 ? this.createProgram(texts) : this.checked;
    return { checked, insertions, failures };
  }

  private createProgram(files: SnapshotInput['texts']): NativeCheckedProgram {
    const { api } = this.connection;
    const { roots, options, resolutions } = this.input;
    const moduleResolutions = { fallback: 'resolve', entries: resolutions };
    const moduleResolver = api.createModuleResolver(options, { moduleResolutions });
    const snapshot = api.createSnapshot({
      createPrograms: [{ rootFiles: roots, compilerOptions: options, options: { moduleResolver } }],
      fileSystem: Object.keys(files).length > 0 ? { kind: 'layer', files } : undefined,
    });
    this.held.push(moduleResolver, snapshot);
    this.input.onRead();
    return nativeProgramOf(this.connection, snapshot.getProjects()[0]!);
  }
}

function contextIn(checked: NativeCheckedProgram, name: string): Context {
  const file = checked.program.getSourceFile(name);
  if (!file) throw new NativeLimitError(`it cannot read ${name}`);
  return { ...checked, file };
}
