import { dirname, relative, resolve } from 'node:path';

/** The canonical form of a path: the compiler's slashes, and a drive letter in upper case. */
export const withSlashes = (path: string): string =>
  path.replaceAll('\\', '/').replace(/^[a-z]:/, (drive) => drive.toUpperCase());

export function absolute(...parts: string[]): string {
  return withSlashes(resolve(...parts));
}

/** A path as messages and generated files show it. */
export function relativePath(folder: string, path: string): string {
  return withSlashes(relative(folder, path)) || '.';
}

/** A path from the working directory, so that a terminal can follow it. */
export const shown = (path: string): string => relativePath(process.cwd(), path);

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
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

export const isInPackage = (path: string): boolean => /[\\/]node_modules([\\/]|$)/.test(path);
