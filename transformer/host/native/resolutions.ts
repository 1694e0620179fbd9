// A native program is told where imports lead, so that it reads the files that the cache keys
// cover, and follows our rules for what only a runner would find.
import { posix } from 'node:path';
import type * as TS from 'typescript';
import { isInPackage } from '../../disk/paths';
import type { ImportGraph } from '../imports/import-graph';
import type { ModuleResolver } from '../imports/module-resolver';
import type { Reference } from '../imports/scan';

export interface ImportTargets {
  readonly resolver: ModuleResolver;
  /** The same as the resolver's `filesFor`, but cached. */
  targetsOf(reference: Reference, from: string): string[];
}

type ImportResult = Partial<Pick<TS.ResolvedModuleFull, 'resolvedFileName' | 'packageId'>> & {
  originalPath?: string;
};

interface ImportEntry {
  readonly moduleName: string;
  readonly containingDirectory: string;
  readonly result: ImportResult;
}

/** An import without an entry is left to the compiler, whose own rules then give the same file. */
export function resolutionsFor(
  files: readonly string[],
  graph: ImportGraph,
  imports: ImportTargets,
): ImportEntry[] {
  const entries = new Map<string, ImportEntry | undefined>();
  for (const file of files) {
    const containingDirectory = posix.dirname(file);
    const { references, tagged } = graph.records.of(file);
    // Declared mocks import the runtime.
    const added: Reference[] = tagged ? [['import', 'traitmock']] : [];
    for (const reference of [...references, ...added]) {
      const [kind, moduleName] = reference;
      if (kind === 'path' || kind === 'types') continue;
      const key = `${containingDirectory} ${moduleName}`;
      const result = resultOf(reference, file, imports);
      // Two files of a folder may be of different formats, and so mean different modules.
      const agrees =
        !entries.has(key) || JSON.stringify(entries.get(key)?.result) === JSON.stringify(result);
      entries.set(key, result && agrees ? { moduleName, containingDirectory, result } : undefined);
    }
  }
  return [...entries.values()].filter((entry) => entry !== undefined);
}

function resultOf(
  reference: Reference,
  from: string,
  imports: ImportTargets,
): ImportResult | undefined {
  const [, name] = reference;
  const [target, other] = new Set(imports.targetsOf(reference, from));
  if (other) return undefined;
  if (!target || name.startsWith('.')) return { resolvedFileName: target };
  if (isInPackage(from)) return undefined;
  // These tell a linked package from the project, and a second copy of a package from another.
  const found: ImportResult | undefined = imports.resolver.resolve(name, from).resolvedModule;
  const { originalPath, packageId } = found ?? {};
  return { resolvedFileName: target, originalPath, packageId };
}
