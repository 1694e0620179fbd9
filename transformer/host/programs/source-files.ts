import type * as TS from 'typescript';
import type { Compiler } from '../../checker/javascript';
import { isDeclaration } from '../../disk/paths';
import { readText } from '../../disk/read';
import { isGeneratedEnvFile } from '../../emit/generated-files';
import { isBundled, LIB_FOLDER, readLib } from '../bundled-compiler';
import type { ObservedDisk } from '../cache/observed-disk';
import type { ModuleResolver } from '../imports/module-resolver';
import type { Compilation } from '../settings';

/** The bundled compiler's standard library is the same for every project, and most of a small one. */
const parsedLibs = new Map<string, TS.SourceFile>();
const libraryTexts = new Map<string, string | undefined>();

/** The parsed files of a project, shared by all of its Programs. */
export class SourceFiles {
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  /** What each file held when it was parsed. */
  private readonly texts = new Map<string, string | undefined>();
  private offered?: { file: string; text: string };

  /** @param onRead Told of the text that the Programs take a file to have. */
  constructor(
    private readonly compilation: Compilation,
    readonly resolver: ModuleResolver,
    private readonly disk: ObservedDisk,
    private readonly read = disk.readFile,
    private readonly onRead?: (file: string, text: string) => void,
  ) {}

  /** Takes `text` for the content of `file`. Returns whether a Program may hold another. */
  use(file: string, text: string): boolean {
    this.offered = { file, text };
    return this.texts.get(file) !== text && this.forget(file);
  }

  forgetEdited(): void {
    this.offered = undefined;
    for (const [file, text] of this.texts) if (this.read(file) !== text) this.forget(file);
  }

  /** The text of a file of the compiler's standard library. */
  libraryText(file: string): string | undefined {
    if (!libraryTexts.has(file)) {
      libraryTexts.set(file, isBundled(this.compilation.ts) ? readLib(file) : readText(file));
    }
    return libraryTexts.get(file);
  }

  createProgram(rootNames: readonly string[]): TS.Program {
    const { ts, parsed } = this.compilation;
    const { options } = parsed;
    return ts.createProgram({ rootNames, options, host: this.createHost(options) });
  }

  createHost(options: TS.CompilerOptions): TS.CompilerHost {
    const { ts, root, hasPlugins } = this.compilation;
    return {
      ...ts.createCompilerHost(options),
      ...this.disk,
      ...(isBundled(ts) && {
        getDefaultLibLocation: () => LIB_FOLDER,
        getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      }),
      // TypeScript 5.2 has no such choice.
      jsDocParsingMode: ts.JSDocParsingMode?.[hasPlugins ? 'ParseAll' : 'ParseForTypeErrors'],
      getCurrentDirectory: () => root,
      getSourceFile: (file, how) => {
        const lib = isBundled(ts) ? this.libraryText(file) : undefined;
        const known = lib === undefined ? this.parsed : parsedLibs;
        if (!known.has(file)) known.set(file, this.parse(file, lib ?? this.textOf(file), how));
        return known.get(file);
      },
      resolveModuleNameLiterals: (literals, from) =>
        literals.map((literal) => this.resolver.resolve(literal.text, from, modeAt(ts, literal))),
    };
  }

  private forget(file: string): boolean {
    this.parsed.delete(file);
    return this.texts.delete(file);
  }

  private textOf(file: string): string | undefined {
    const { offered, texts } = this;
    const text = texts.get(file) ?? (offered?.file === file ? offered.text : this.read(file));
    texts.set(file, text);
    this.onRead?.(file, text ?? '');
    // Output must never feed back into the analysis.
    return text !== undefined && isGeneratedEnvFile(file, text) ? '' : text;
  }

  private parse(
    file: string,
    text: string | undefined,
    how: TS.ScriptTarget | TS.CreateSourceFileOptions,
  ): TS.SourceFile | undefined {
    if (text === undefined) return undefined;
    const { ts, checksTypes } = this.compilation;
    // Under a type check these trees are emitted, in the runner's format whatever their extension.
    const keepsFormat = !checksTypes || typeof how !== 'object' || isDeclaration(file);
    const options = keepsFormat ? how : { ...how, impliedNodeFormat: undefined };
    return ts.createSourceFile(file, text, options);
  }
}

/** The module format that an import chooses for itself. */
function modeAt(ts: Compiler, { parent }: TS.StringLiteralLike): TS.ResolutionMode {
  const { ESNext, CommonJS } = ts.ModuleKind;
  // Imports that the compiler adds for helpers and JSX have no place in the tree.
  const owner = (parent && ts.isLiteralTypeNode(parent) ? parent.parent : parent) as
    (TS.Node & { attributes?: TS.ImportAttributes }) | undefined;
  if (owner && ts.isExternalModuleReference(owner)) return CommonJS;
  const chosen = owner?.attributes?.elements.find(({ name }) => name.text === 'resolution-mode');
  if (!chosen || !ts.isStringLiteralLike(chosen.value)) return undefined;
  return chosen.value.text === 'import' ? ESNext : CommonJS;
}
