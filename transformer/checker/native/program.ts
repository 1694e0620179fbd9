import type * as TS from 'typescript';
import type { Program, ProgramFile, Syntax } from '../api';
import { type FileMetadata, NativeLimitError, type RemoteProgram } from './remote';

export class NativeProgram implements Program {
  /** By their canonical names. */
  private readonly files = new Map<string, ProgramFile>();

  constructor(
    private readonly ts: Syntax,
    private readonly remote: RemoteProgram,
  ) {
    for (const fileName of remote.getSourceFileNames()) {
      this.files.set(remote.getCanonicalFileName(fileName), { fileName });
    }
  }

  getCompilerOptions(): TS.CompilerOptions {
    return this.remote.getCompilerOptions();
  }

  getRootFileNames(): readonly string[] {
    return this.remote.getRootFileNames();
  }

  getSourceFiles(): readonly ProgramFile[] {
    return [...this.files.values()];
  }

  getSourceFile(fileName: string): TS.SourceFile | undefined {
    return this.remote.getSourceFile(fileName);
  }

  isSourceFileDefaultLibrary({ fileName }: ProgramFile): boolean {
    return /\/lib\.[^/]*d\.ts$/.test(fileName) && this.metadataOf(fileName).isDefaultLibrary;
  }

  isSourceFileFromExternalLibrary({ fileName }: ProgramFile): boolean {
    return this.metadataOf(fileName).isFromExternalLibrary;
  }

  fileAt(path: string): ProgramFile | undefined {
    return this.files.get(this.remote.getCanonicalFileName(path));
  }

  hasSyntaxErrors(fileName: string): boolean {
    return this.remote.getSyntacticDiagnostics(fileName).length > 0;
  }

  /** The compiler's own rule, which the API does not offer. */
  emitsCommonJs({ fileName }: ProgramFile): boolean {
    const { CommonJS, Node16, NodeNext } = this.ts.ModuleKind;
    const { module } = this.getCompilerOptions();
    const { impliedNodeFormat, packageJsonType } = this.metadataOf(fileName);
    const fileDecides =
      (module !== undefined && module >= Node16 && module <= NodeNext) ||
      /\.[cm][jt]s$/.test(fileName) ||
      ['commonjs', 'module'].includes(packageJsonType);
    return ((fileDecides && impliedNodeFormat) || module) === CommonJS;
  }

  private metadataOf(fileName: string): FileMetadata {
    const metadata = this.remote.getSourceFileMetadata(fileName);
    if (!metadata) throw new NativeLimitError(`its program lacks ${fileName}`);
    return metadata;
  }
}
