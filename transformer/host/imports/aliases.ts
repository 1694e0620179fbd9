import { resolve } from 'node:path';
import type * as ts from 'typescript';

/** A tsconfig's `paths` and `baseUrl`, with absolute targets. */
export interface Aliases {
  readonly paths: Readonly<Record<string, string[]>>;
  readonly baseUrl?: string;
}

export function aliasesOf({ paths = {}, baseUrl, pathsBasePath }: ts.CompilerOptions): Aliases {
  const base = baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : '.');
  const entries = Object.entries(paths).map(
    ([pattern, targets]) => [pattern, targets.map((target) => resolve(base, target))] as const,
  );
  return { paths: Object.fromEntries(entries), baseUrl };
}

/** Where the compiler would look for `name`: an exact alias, else the one with the longest prefix. */
export function aliasTargets({ paths, baseUrl }: Aliases, name: string): string[] {
  if (Object.hasOwn(paths, name)) return paths[name] ?? [];
  let best = { length: -1, targets: baseUrl ? [resolve(baseUrl, name)] : [] };
  for (const [pattern, targets] of Object.entries(paths)) {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined || prefix.length <= best.length) continue;
    if (!name.startsWith(prefix) || !name.slice(prefix.length).endsWith(suffix)) continue;
    const middle = name.slice(prefix.length, name.length - suffix.length);
    best = {
      length: prefix.length,
      targets: targets.map((path) => path.replace('*', () => middle)),
    };
  }
  return best.targets;
}
