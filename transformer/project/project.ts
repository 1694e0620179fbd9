import type * as TS from 'typescript';
import { isAugmentationsFile, mentionsTag } from '../generator';
import { LIB_FOLDER, readLib, ts } from './compiler';
import type { Config } from './config';
import type { Disk } from './disk';
import { isDeclaration } from '../disk/paths';
import { withoutBom } from '../disk/read';
import { mayDeclareGlobals } from './footprint';

/** The standard library is the same for every project, and is most of a small one. */
const parsedLibs = new Map<string, TS.SourceFile>();

/** The Program of one tsconfig, on ts-morph's compiler but without its node wrappers. */
export class Project {
  private readonly parsed = new Map<string, TS.SourceFile>();
  private readonly texts = new Map<string, string>();
  private current: TS.Program | undefined;

  constructor(
    readonly config: Config,
    private readonly roots: Set<string>,
    private readonly disk: Disk,
    private readonly configAt: (path: string) => Config,
  ) {}

  get program(): TS.Program {
    return (this.current ??= ts.createProgram({
      rootNames: [...this.roots],
      options: this.config.parsed.options,
      projectReferences: this.config.parsed.projectReferences,
      host: this.createHost(),
    }));
  }

  /** Makes sure that the Program holds `file`, with `text` for its content if that is given. */
  add(file: string, text?: string): void {
    if (text !== undefined) {
      const wanted = withoutBom(text);
      this.texts.set(file, wanted);
      if (this.parsed.get(file)?.text !== wanted) this.drop(file);
    }
    if (this.current?.getSourceFile(file)) return;
    this.roots.add(file);
    this.current = undefined;
  }

  /** Reads `file` again when the Program is next wanted. */
  refresh(file: string): void {
    this.texts.delete(file);
    this.drop(file);
  }

  private drop(file: string): void {
    this.parsed.delete(file);
    this.current = undefined;
  }

  private createHost(): TS.CompilerHost {
    const { disk, config } = this;
    const isCaseSensitive = ts.sys.useCaseSensitiveFileNames;
    const host: TS.CompilerHost = {
      fileExists: (file) => this.texts.has(file) || disk.fileExists(file),
      directoryExists: disk.directoryExists,
      getDirectories: disk.getDirectories,
      readFile: disk.readFile,
      realpath: disk.realpath,
      getSourceFile: (file, how) => this.sourceFile(file, how),
      getParsedCommandLine: (path) => this.configAt(path).parsed,
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => config.folder,
      getCanonicalFileName: (file) => (isCaseSensitive ? file : file.toLowerCase()),
      useCaseSensitiveFileNames: () => isCaseSensitive,
      getNewLine: () => '\n',
      writeFile: () => undefined,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    };
    // As in an editor, a referenced project need not have been built.
    return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
  }

  private sourceFile(
    file: string,
    how: TS.ScriptTarget | TS.CreateSourceFileOptions,
  ): TS.SourceFile | undefined {
    const lib = readLib(file);
    const cache = lib === undefined ? this.parsed : parsedLibs;
    const known = cache.get(file);
    if (known) return known;
    const text = lib ?? this.texts.get(file) ?? this.disk.readFile(file);
    if (text === undefined) return undefined;
    // Output must never feed back into the analysis.
    const parsed = ts.createSourceFile(file, isAugmentationsFile(file, text) ? '' : text, how);
    cache.set(file, parsed);
    return parsed;
  }
}

/** The files of a tsconfig that have a tag or may declare globals. Imports bring in the rest. */
export function neededFiles(config: Config, disk: Disk): string[] {
  return config.parsed.fileNames.filter((file) => {
    const text = disk.readFile(file) ?? '';
    return isDeclaration(file) || mentionsTag(text) || mayDeclareGlobals(text);
  });
}
