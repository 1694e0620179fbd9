import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function digestOf(...parts: string[]): string {
  return createHash('sha1').update(parts.join('\0')).digest('hex');
}

export function tryRead(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Writes a cache file whole or not at all, since other workers may be reading it. */
export function tryWrite(path: string, content: string | Buffer): boolean {
  const draft = `${path}.${randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch {
    return false;
  }
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
    return true;
  } catch {
    rmSync(draft, { force: true });
    return false;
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

/** The compiler's spelling of a path. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

export const isInPackage = (path: string): boolean => /[\\/]node_modules([\\/]|$)/.test(path);
