import type * as ts from 'typescript';
import { withSlashes } from '../../disk/paths';
import { readText } from '../../disk/read';
import { digestOf } from '../cache/digest';
import type { Project } from '../project';
import { pluginsOf } from './config-set';

/** The parsed files of a project, shared by all of its Programs. */
export class SourceFiles {
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  /** What each file held when it was parsed. This outlasts `release`. */
  private readonly texts = new Map<string, string | undefined>();
  private offered?: { file: string; text: string };

  constructor(private readonly project: Project) {}

  /** Takes `text` for the content of `file`. Returns whether a Program may hold another. */
  use(file: string, text: string): boolean {
    this.offered = { file, text };
    if (this.texts.get(file) === text) return false;
    this.parsed.delete(file);
    return this.texts.delete(file);
  }

  /** Lets go of the syntax trees, for when no further Program is likely. */
  release(): void {
    this.parsed.clear();
  }

  createHost(options: ts.CompilerOptions): ts.CompilerHost {
    const { toolchain, graph, config } = this.project;
    const { ts } = toolchain;
    return {
      ...ts.createCompilerHost(options),
      jsDocParsingMode: this.jsDocParsingMode(),
      getCurrentDirectory: () => withSlashes(config.rootDir),
      getSourceFile: (file, how) => {
        if (!this.parsed.has(file)) this.parsed.set(file, this.parse(file, how));
        return this.parsed.get(file);
      },
      resolveModuleNameLiterals: (literals, from) =>
        literals.map((literal) =>
          graph.resolver.resolve(literal.text, from, modeChosenAt(ts, literal)),
        ),
    };
  }

  private jsDocParsingMode(): ts.JSDocParsingMode {
    const { toolchain, compilerOptions, configSet } = this.project;
    const { before = [], after = [] } = configSet.resolvedTransformers;
    // ts-jest's own transformer, which hoists jest.mock, reads no comments. Others may.
    const hasPlugins = before.length + after.length > 1 || pluginsOf(compilerOptions).length > 0;
    return toolchain.ts.JSDocParsingMode[hasPlugins ? 'ParseAll' : 'ParseForTypeErrors'];
  }

  private parse(
    file: string,
    how: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const text = this.texts.get(file) ?? this.read(file);
    this.texts.set(file, text);
    if (text === undefined) return undefined;
    // Jest decides the format of what is emitted, whatever the file's extension.
    const keepsFormat = typeof how !== 'object' || /\.d\.[cm]?ts$/.test(file);
    const options = keepsFormat ? how : { ...how, impliedNodeFormat: undefined };
    return this.project.toolchain.ts.createSourceFile(file, text, options);
  }

  private read(file: string): string | undefined {
    const text = this.offered?.file === file ? this.offered.text : readText(file);
    const { graph, store } = this.project;
    // After an edit during the run, new output is about to be cached under keys for the old text.
    if (graph.hashOf(file) !== undefined && graph.hashOf(file) !== digestOf(text ?? ''))
      store.distrust();
    return text;
  }
}

function modeChosenAt(compiler: typeof ts, { parent }: ts.StringLiteralLike): ts.ResolutionMode {
  const { ESNext, CommonJS } = compiler.ModuleKind;
  // Imports that the compiler adds for helpers and JSX have no place in the tree.
  const owner = (parent && compiler.isLiteralTypeNode(parent) ? parent.parent : parent) as
    (ts.Node & { attributes?: ts.ImportAttributes }) | undefined;
  if (owner && compiler.isExternalModuleReference(owner)) return CommonJS;
  const chosen = owner?.attributes?.elements.find(({ name }) => name.text === 'resolution-mode');
  if (!chosen || !compiler.isStringLiteralLike(chosen.value)) return undefined;
  return chosen.value.text === 'import' ? ESNext : CommonJS;
}
