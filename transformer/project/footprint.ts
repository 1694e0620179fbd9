import { mentionsTag } from '../analysis/tags';
import { AUGMENTATIONS_FILE } from '../emit/generated-files';
import { isSearched } from '../disk/paths';
import { kindOf, list, type Listing, readText, realPathOf, statsOf } from '../disk/read';

/** What a run has seen of the disk, by path. Plain data, which is checked without a compiler. */
export interface Footprint {
  /** The stamp of each file that was read. */
  readonly stamps: Record<string, string>;
  /** For files that matter only for what they import, their outline. */
  readonly outlines: Record<string, string>;
  readonly kinds: Record<string, string>;
  readonly listings: Record<string, string>;
  readonly links: Record<string, string>;
}

export function emptyFootprint(): Footprint {
  return { stamps: {}, outlines: {}, kinds: {}, listings: {}, links: {} };
}

/** Whether the same run would see the same again. */
export function stillHolds({ stamps, outlines, kinds, listings, links }: Footprint): boolean {
  const all = (seen: Record<string, string>, look: (path: string) => string): boolean =>
    Object.entries(seen).every(([path, answer]) => look(path) === answer);
  return (
    Object.entries(stamps).every(
      ([path, stamp]) =>
        stampOf(path) === stamp ||
        (path in outlines && outlineOf(readText(path)) === outlines[path]),
    ) &&
    all(listings, (path) => summaryOf(list(path))) &&
    all(kinds, kindOf) &&
    all(links, realPathOf)
  );
}

export function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** Errs towards yes, because it does not parse. */
export function mayDeclareGlobals(text: string): boolean {
  return (
    /\bdeclare\s+(global|module)\b|^\s*\/\/\/\s*<reference|\bexport\s+as\s+namespace\b/m.test(
      text,
    ) || !/^(import|export)[\s{*]/m.test(text)
  );
}

/** The imports of a file that has no other way to bear on a mock. Nothing for any other file. */
export function outlineOf(text: string | undefined): string | undefined {
  if (text === undefined || mentionsTag(text) || mayDeclareGlobals(text)) return undefined;
  return (text.match(/\b(from|import|require)[\s(]*['"`][^'"`\n]*/g) ?? []).join();
}

/** Leaves out what a test run or traitmock itself may write. */
export function summaryOf({ files, directories }: Listing): string {
  const matters = (name: string): boolean =>
    name !== AUGMENTATIONS_FILE && /\.[cm]?tsx?$|^(tsconfig.*|package)\.json$/.test(name);
  return [...files.filter(matters), '', ...directories.filter(isSearched)].join('/');
}
