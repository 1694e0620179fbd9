import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { RemoteApi, RemoteResolver, RemoteSnapshot } from '../../checker/native/remote';
import { absolute, foldersUpFrom } from '../../disk/paths';
import type { ObservedDisk } from '../cache/observed-disk';
import {
  COMMON_JS,
  ES_MODULE,
  type ModuleLookup,
  type Resolution,
  typesOrigin,
} from '../imports/lookup';
import type { NativeConfig } from './config';
import { attemptObserved, snapshotOn } from './observed-process';

/** Values of `ModuleKind` and `ModuleResolutionKind`, which would take a compiler to load. */
const NODE_MODULE_KINDS = { first: 100, last: 199 };
const BUNDLER = 100;

/** Finds modules with the native compiler, or with `bundled` where that fails. */
export class NativeLookup implements ModuleLookup {
  private readonly options: TS.CompilerOptions;
  private readonly resolvers = new WeakMap<RemoteApi, RemoteResolver>();
  private readonly found = new Map<string, Resolution>();
  /** Whether each package.json says `"type": "module"`. */
  private readonly manifests = new Map<string, boolean>();

  constructor(
    private readonly config: NativeConfig,
    private readonly disk: ObservedDisk,
    private readonly bundled: () => ModuleLookup,
  ) {
    this.options = config.parsed.options;
  }

  findModule(name: string, from: string, mode: TS.ResolutionMode): Resolution {
    const folder = posix.dirname(from);
    const question = `${mode} ${folder} ${name}`;
    const resolution =
      this.found.get(question) ??
      this.findSibling(name, folder) ??
      this.ask((resolver, snapshot) => resolver.resolveModuleName(name, folder, mode, { snapshot }))
        ?.value ??
      this.bundled().findModule(name, from, mode);
    this.found.set(question, resolution);
    return resolution;
  }

  findTypes(name: string, from: string): string | undefined {
    const found = this.ask((resolver, snapshot) =>
      resolver.resolveTypeReferenceDirective(name, from, undefined, { snapshot }),
    );
    if (!found) return this.bundled().findTypes(name, from);
    return found.value.resolvedTypeReferenceDirective?.resolvedFileName;
  }

  typeFiles(): string[] {
    const { types = [], typeRoots } = this.options;
    const origin = typesOrigin(this.options);
    const roots =
      typeRoots ??
      foldersUpFrom(posix.dirname(origin)).map((above) => absolute(above, 'node_modules/@types'));
    const installed = (): string[] =>
      roots.flatMap(this.disk.getDirectories).filter((name) => !name.startsWith('.'));
    const names = new Set(types.flatMap((name) => (name === '*' ? installed() : name)));
    return [...names].flatMap((name) => this.findTypes(name, origin) ?? []);
  }

  modeOf(file: string, chosen?: TS.ResolutionMode): TS.ResolutionMode {
    if (chosen) return chosen;
    const [, letter] = /\.([cm])[jt]s$/.exec(file) ?? [];
    if (letter) return letter === 'm' ? ES_MODULE : COMMON_JS;
    const { module = 0, moduleResolution }: { module?: number; moduleResolution?: number } =
      this.options;
    const isNode = module >= NODE_MODULE_KINDS.first && module <= NODE_MODULE_KINDS.last;
    if (moduleResolution ? moduleResolution === BUNDLER : !isNode) {
      return module === Number(COMMON_JS) ? COMMON_JS : ES_MODULE;
    }
    return this.isInModulePackage(file) ? ES_MODULE : COMMON_JS;
  }

  /** Most imports name a file beside them, and each would cost several requests. */
  private findSibling(name: string, folder: string): Resolution | undefined {
    const { rootDirs, moduleSuffixes } = this.options;
    const isPlain = /^\.\.?\/(.*\/)?[^./]+(\.js)?$/.test(name) && !rootDirs && !moduleSuffixes;
    if (!isPlain) return undefined;
    const stem = absolute(folder, name.replace(/\.js$/, ''));
    const extension = ['.ts', '.tsx', '.d.ts'].find((one) => this.disk.fileExists(stem + one));
    if (!extension) return undefined;
    const isExternalLibraryImport = stem.includes('/node_modules/');
    const resolvedFileName = stem + extension;
    return { resolvedModule: { resolvedFileName, extension, isExternalLibraryImport } };
  }

  private isInModulePackage(file: string): boolean {
    const manifest = foldersUpFrom(posix.dirname(file))
      .map((folder) => absolute(folder, 'package.json'))
      .find(this.disk.fileExists);
    if (!manifest) return false;
    const isModule =
      this.manifests.get(manifest) ?? typeIn(this.disk.readFile(manifest)) === 'module';
    this.manifests.set(manifest, isModule);
    return isModule;
  }

  private ask<T>(
    work: (resolver: RemoteResolver, snapshot: RemoteSnapshot) => T,
  ): { value: T } | undefined {
    return attemptObserved(this.config.install, this.disk, (api) => {
      if (!this.resolvers.has(api)) this.resolvers.set(api, api.createModuleResolver(this.options));
      return work(this.resolvers.get(api)!, snapshotOn(api, this.disk));
    });
  }
}

function typeIn(manifest = ''): unknown {
  try {
    return (JSON.parse(manifest) as { type?: unknown }).type;
  } catch {
    return undefined;
  }
}
