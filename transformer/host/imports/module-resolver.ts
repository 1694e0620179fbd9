import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { ObservedDisk } from '../cache/observed-disk';
import type { Compilation } from '../settings';
import type { Reference } from './scan';

type Resolution = TS.ResolvedModuleWithFailedLookupLocations;

/** Resolves imports by the user's own settings, for cache keys, Programs and runners alike. */
export class ModuleResolver {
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

  resolve(name: string, from: string, chosen?: TS.ResolutionMode): Resolution {
    if (name.startsWith('node:') && isBuiltin(name)) return { resolvedModule: undefined };
    const mode = this.modeOf(from, chosen);
    const found = this.resolveAs(name, from, mode);
    if (found.resolvedModule || isBuiltin(name)) return found;
    // Mocks are also generated in workspace packages that do not depend on traitmock.
    if (name === 'traitmock') return this.resolveAs(name, `${this.compilation.root}/a.ts`, mode);
    // Runners find an import without an extension even in an ES module, and `import()` reaches an
    // ES module from CommonJS, so the types must follow.
    const { ESNext, CommonJS } = this.compilation.ts.ModuleKind;
    if (mode === undefined) return found;
    return this.resolveAs(name, from, mode === ESNext ? CommonJS : ESNext);
  }

  /** The files that a reference may lead to. */
  filesFor([kind, name]: Reference, from: string): string[] {
    const { ts, parsed } = this.compilation;
    const modes = [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const;
    if (kind === 'path') {
      const path = ts.resolveTripleslashReference(name, from);
      return [path, `${path}.ts`, `${path}.d.ts`].filter(this.disk.fileExists);
    }
    if (kind === 'types') {
      const found = ts.resolveTypeReferenceDirective(name, from, parsed.options, this.host);
      const file = found.resolvedTypeReferenceDirective?.resolvedFileName;
      return file ? [file] : [];
    }
    return (kind === 'dual' ? modes : [undefined]).flatMap(
      (mode) => this.resolve(name, from, mode).resolvedModule?.resolvedFileName ?? [],
    );
  }

  private resolveAs(name: string, from: string, mode: TS.ResolutionMode): Resolution {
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

  private sourceOf(output: string): string | undefined {
    if (this.sources.size === 0) return undefined;
    // A workspace package is reached through a link, and its output may not exist.
    const [link = ''] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(output) ?? [];
    return this.sources.get(link ? this.disk.realpath(link) + output.slice(link.length) : output);
  }

  private modeOf(file: string, chosen?: TS.ResolutionMode): TS.ResolutionMode {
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
}

interface Internals {
  getEmitModuleResolutionKind(options: TS.CompilerOptions): TS.ModuleResolutionKind;
}
