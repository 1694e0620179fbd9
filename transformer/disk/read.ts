// Reads the file system. What cannot be read counts as absent, as it does for the compiler.
import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { absolute, foldersUpFrom, withSlashes } from './paths';

export interface Listing {
  readonly files: string[];
  readonly directories: string[];
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function fileKindOf(path: string): string {
  const stats = statsOf(path);
  return stats?.isDirectory() ? 'folder' : stats ? 'file' : '';
}

/** The coarsest clock of a common file system: within it, a second edit may keep the stamp. */
const CLOCK_TICK_MS = 2000;

/** A file's size and times, or '' if it changed too recently for them to identify its content. */
export function stampOf(path: string): string {
  const stats = statsOf(path);
  if (!stats || Date.now() - stats.ctimeMs < CLOCK_TICK_MS) return '';
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function realPathOf(path: string): string {
  try {
    return withSlashes(realpathSync(path));
  } catch {
    return path;
  }
}

export function listFolder(folder: string): Listing {
  const listing: Listing = { files: [], directories: [] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statsOf(`${folder}/${entry.name}`) : entry;
      if (target?.isDirectory()) listing.directories.push(entry.name);
      else if (target?.isFile()) listing.files.push(entry.name);
    }
  } catch {
    // The compiler too takes a folder that it cannot read as empty.
  }
  return { files: listing.files.sort(), directories: listing.directories.sort() };
}

export function tryRead(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** A file's text as the compiler reads it: UTF-8 or UTF-16, without the byte order mark. */
export function readText(path: string): string | undefined {
  const bytes = tryRead(path);
  if (!bytes) return undefined;
  if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.subarray(0, bytes.length & ~1).swap16();
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return withoutBom(bytes.toString(isUtf16 ? 'utf16le' : 'utf8'));
}

export const withoutBom = (text: string): string =>
  text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;

/** The version of a package as `folder` would load it. */
export function installedVersion(
  name: string,
  folder: string,
  read = readText,
): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const manifest = read(absolute(above, 'node_modules', name, 'package.json'));
    if (manifest !== undefined) return /"version"\s*:\s*"([^"]*)"/.exec(manifest)?.[1];
  }
  return undefined;
}
