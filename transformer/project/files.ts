import { readFileSync, statSync, type Stats } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

/** The compiler's spelling of a path: absolute, with forward slashes. */
export function absolute(...parts: string[]): string {
  return resolve(...parts).replaceAll('\\', '/');
}

/** A path as messages and generated files show it. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll('\\', '/') || '.';
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A file's text as the compiler reads it: UTF-8 or UTF-16, without the byte order mark. */
export function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.subarray(0, bytes.length & ~1).swap16();
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return withoutBom(bytes.toString(isUtf16 ? 'utf16le' : 'utf8'));
}

export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export const isDeclaration = (path: string): boolean => /\.d\.([^./]+\.)?[cm]?ts$/.test(path);

export const isSource = (path: string): boolean =>
  /\.[cm]?tsx?$/.test(path) && !isDeclaration(path);

/** Whether a file is a test by the usual conventions. `path` is relative to its project. */
export const isTest = (path: string): boolean =>
  isSource(path) && /[.-](test|spec)\.[cm]?tsx?$|(^|\/)(__tests__|tests?|spec)\//.test(path);

/** Whether a folder of this name can hold the user's own files. */
export const isSearched = (name: string): boolean =>
  name !== 'node_modules' && !name.startsWith('.');

/** The version of a package as `folder` would load it. */
export function installedVersion(name: string, folder: string): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const manifest = readText(absolute(above, 'node_modules', name, 'package.json'));
    if (manifest !== undefined) return /"version"\s*:\s*"([^"]*)"/.exec(manifest)?.[1];
  }
  return undefined;
}
