import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { Compiler } from '../../checker/javascript';
import type { ObservedDisk } from '../cache/observed-disk';
import type { Compilation } from '../settings';
import { type ModuleLookup, type Resolution, typesOrigin } from './lookup';

/** Finds modules with the compilation's JavaScript compiler. */
export class JavaScriptLookup implements ModuleLookup {
  private readonly cache: TS.ModuleResolutionCache;
  private readonly host: TS.ModuleResolutionHost;
  /** The referenced project of each of its files, and the file behind each of its outputs. */
  private readonly owners = new Map<string, TS.CompilerOptions>();
  private readonly sources = new Map<string, string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly disk: ObservedDisk,
  ) {
    const { ts, root, parsed, references = [] } = compilation;
    for (const project of references) {
      for (const file of project.fileNames) {
        this.owners.set(file, project.options);
        const outputs = ts.getOutputFileNames(project, file, false);
        for (const output of outputs) this.sources.set(output, file);
      }
    }
    this.cache = ts.createModuleResolutionCache(root, (name) => name, parsed.options);
    this.host = { ...disk, getCurrentDirectory: () => root };
    // As in an editor, a referenced project need not have been built.
    if (references.length === 0) return;
    this.host.directoryExists = undefined;
    this.host.fileExists = (path) => disk.fileExists(path) || this.sourceOf(path) !== undefined;
  }

  findModule(name: string, from: string, mode: TS.ResolutionMode): Resolution {
    const { ts, parsed } = this.compilation;
    const options = this.owners.get(from) ?? parsed.options;
    const cache = options === parsed.options ? this.cache : undefined;
    const found = ts.resolveModuleName(name, from, options, this.host, cache, undefined, mode);
    const { resolvedModule } = found;
    const source = resolvedModule && this.sourceOf(resolvedModule.resolvedFileName);
    if (!source) return found;
    const extension = posix.extname(source);
    return { resolvedModule: { ...resolvedModule, resolvedFileName: source, extension } };
  }

  findTypes(name: string, from: string): string | undefined {
    const { ts, parsed } = this.compilation;
    const found = ts.resolveTypeReferenceDirective(name, from, parsed.options, this.host);
    return found.resolvedTypeReferenceDirective?.resolvedFileName;
  }

  typeFiles(): string[] {
    const { ts, parsed } = this.compilation;
    return ts
      .getAutomaticTypeDirectiveNames(parsed.options, this.disk)
      .flatMap((name) => typesEntry(ts, name, parsed.options, this.disk) ?? []);
  }

  modeOf(file: string, chosen?: TS.ResolutionMode): TS.ResolutionMode {
    const { ts, parsed } = this.compilation;
    const options = this.owners.get(file) ?? parsed.options;
    const kind = (ts as unknown as Internals).getEmitModuleResolutionKind(options);
    const { ESNext, CommonJS } = ts.ModuleKind;
    // Any mode would turn on package exports, which the older kinds of resolution predate.
    if (kind < ts.ModuleResolutionKind.Node16) return undefined;
    if (chosen) return chosen;
    if (kind === ts.ModuleResolutionKind.Bundler && !/\.[cm][jt]s$/.test(file)) {
      return options.module === CommonJS ? CommonJS : ESNext;
    }
    const packages = this.cache.getPackageJsonInfoCache();
    return ts.getImpliedNodeFormatForFile(file, packages, this.host, options);
  }

  private sourceOf(output: string): string | undefined {
    if (this.sources.size === 0) return undefined;
    // A workspace package is reached through a link, and its output may not exist.
    const [link = ''] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(output) ?? [];
    return this.sources.get(link ? this.disk.realpath(link) + output.slice(link.length) : output);
  }
}

/** The file that a name in the `types` option stands for. */
export function typesEntry(
  ts: Compiler,
  name: string,
  options: TS.CompilerOptions,
  disk: ObservedDisk,
): string | undefined {
  const found = ts.resolveTypeReferenceDirective(name, typesOrigin(options), options, disk);
  return found.resolvedTypeReferenceDirective?.resolvedFileName;
}

interface Internals {
  getEmitModuleResolutionKind(options: TS.CompilerOptions): TS.ModuleResolutionKind;
}
