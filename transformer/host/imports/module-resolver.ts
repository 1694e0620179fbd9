import { isBuiltin } from 'node:module';
import type * as TS from 'typescript';
import { absolute } from '../../disk/paths';
import type { ObservedDisk } from '../cache/observed-disk';
import type { Compilation } from '../settings';
import { JavaScriptLookup } from './javascript-lookup';
import { COMMON_JS, ES_MODULE, type ModuleLookup, type Resolution } from './lookup';
import type { Reference } from './scan';

export function lookupFor(compilation: Compilation, disk: ObservedDisk): ModuleLookup {
  const { native, references = [] } = compilation;
  let lookup: ModuleLookup | undefined;
  const javaScript = (): ModuleLookup => (lookup ??= new JavaScriptLookup(compilation, disk));
  // The native API does not tell the outputs of a referenced project.
  if (!native || references.length > 0) return javaScript();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
  const { NativeLookup } = require('../native/lookup') as typeof import('../native/lookup');
  return new NativeLookup(native, disk, javaScript);
}

/** Resolves imports by the user's own settings, for cache keys, Programs and runners alike. */
export class ModuleResolver {
  private readonly lookup: ModuleLookup;
  private readonly root: string;

  constructor(
    compilation: Compilation,
    private readonly disk: ObservedDisk,
  ) {
    this.lookup = lookupFor(compilation, disk);
    this.root = compilation.root;
  }

  resolve(name: string, from: string, chosen?: TS.ResolutionMode): Resolution {
    // Node's types declare these modules themselves, which wins over any package of the name.
    const isDeclared = name.startsWith('node:') || from.includes('/node_modules/@types/node/');
    if (isDeclared && isBuiltin(name)) return { resolvedModule: undefined };
    const { lookup } = this;
    const mode = lookup.modeOf(from, chosen);
    const found = lookup.findModule(name, from, mode);
    if (found.resolvedModule || isBuiltin(name)) return found;
    // Mocks are also generated in workspace packages that do not depend on traitmock.
    if (name === 'traitmock') return lookup.findModule(name, `${this.root}/a.ts`, mode);
    // Runners find an import without an extension even in an ES module, and `import()` reaches an
    // ES module from CommonJS, so the types must follow.
    if (mode === undefined) return found;
    return lookup.findModule(name, from, mode === ES_MODULE ? COMMON_JS : ES_MODULE);
  }

  /** The files that a reference may lead to. */
  filesFor([kind, name]: Reference, from: string): string[] {
    if (kind === 'path') {
      const path = absolute(from, '..', name.replaceAll('\\', '/'));
      return [path, `${path}.ts`, `${path}.d.ts`].filter(this.disk.fileExists);
    }
    if (kind === 'types') {
      const file = this.lookup.findTypes(name, from);
      return file ? [file] : [];
    }
    return (kind === 'dual' ? [ES_MODULE, COMMON_JS] : [undefined]).flatMap(
      (mode) => this.resolve(name, from, mode).resolvedModule?.resolvedFileName ?? [],
    );
  }
}
