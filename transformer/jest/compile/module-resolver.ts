import { isBuiltin } from 'node:module';
import type * as ts from 'typescript';
import type { ObservedDisk } from '../cache/observed-disk';
import type { Reference } from '../cache/scan';
import type { TypeScript } from '../toolchain/load';

const UNRESOLVED: ts.ResolvedModuleWithFailedLookupLocations = { resolvedModule: undefined };

/** Resolves imports by the user's own settings, for the cache keys and the Programs alike. */
export class ModuleResolver {
  private readonly cache: ts.ModuleResolutionCache;
  private readonly host: ts.ModuleResolutionHost;
  private readonly modes = new Map<string, ts.ResolutionMode>();

  constructor(
    private readonly ts: TypeScript,
    private readonly options: ts.CompilerOptions,
    private readonly rootDir: string,
    disk: ObservedDisk,
  ) {
    this.host = { ...disk, getCurrentDirectory: () => rootDir };
    this.cache = ts.createModuleResolutionCache(rootDir, (name) => name, options);
  }

  resolve(
    name: string,
    from: string,
    chosen?: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const isNode10 = this.options.moduleResolution === this.ts.ModuleResolutionKind.Node10;
    // Any mode would turn on package exports, which that kind of resolution predates.
    const mode = isNode10 ? undefined : (chosen ?? this.modeOf(from));
    if (name.startsWith('node:') && isBuiltin(name)) return UNRESOLVED;
    const found = this.resolveAs(name, from, mode);
    // Mocks are also generated in workspace packages that do not depend on traitmock.
    if (name === 'traitmock' && !found.resolvedModule) {
      return this.resolveAs(name, `${this.rootDir}/index.ts`, mode);
    }
    // Jest finds an import without an extension even in an ES module, so the types must follow.
    const { ESNext, CommonJS } = this.ts.ModuleKind;
    if (found.resolvedModule || mode !== ESNext) return found;
    return this.resolveAs(name, from, CommonJS);
  }

  /** The files with types that a reference may lead to. */
  filesFor([kind, name]: Reference, from: string): string[] {
    const { ts, options, host } = this;
    if (kind === 'path') {
      const path = ts.resolveTripleslashReference(name, from);
      return [path, `${path}.ts`, `${path}.d.ts`].filter((file) => host.fileExists(file));
    }
    if (kind === 'types') {
      const found = ts.resolveTypeReferenceDirective(name, from, options, host);
      const file = found.resolvedTypeReferenceDirective?.resolvedFileName;
      return file ? [file] : [];
    }
    const { ESNext, CommonJS } = ts.ModuleKind;
    const modes = kind === 'dual' ? ([ESNext, CommonJS] as const) : [undefined];
    return modes.flatMap((mode) => {
      const found = this.resolve(name, from, mode).resolvedModule;
      if (!found) return [];
      const isJavaScript = /\.[cm]?jsx?$/.test(found.extension);
      const isRead =
        !isJavaScript || (options.allowJs && !found.resolvedFileName.includes('/node_modules/'));
      return isRead ? [found.resolvedFileName] : [];
    });
  }

  private resolveAs(
    name: string,
    from: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    return this.ts.resolveModuleName(
      name,
      from,
      this.options,
      this.host,
      this.cache,
      undefined,
      mode,
    );
  }

  private modeOf(file: string): ts.ResolutionMode {
    if (!this.modes.has(file)) this.modes.set(file, this.findMode(file));
    return this.modes.get(file);
  }

  private findMode(file: string): ts.ResolutionMode {
    const { ts, options } = this;
    const format = ts.getImpliedNodeFormatForFile(
      file,
      this.cache.getPackageJsonInfoCache(),
      this.host,
      options,
    );
    if (options.moduleResolution !== ts.ModuleResolutionKind.Bundler) return format;
    if (/\.[cm][jt]s$/.test(file)) return format;
    return options.module === ts.ModuleKind.CommonJS
      ? ts.ModuleKind.CommonJS
      : ts.ModuleKind.ESNext;
  }
}
