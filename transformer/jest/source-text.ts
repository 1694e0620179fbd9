import { readText, withoutBom } from '../disk/read';

/** The text of a source as the compiler would read it, given Jest's reading of it. */
export function sourceText(source: string, path: string): string {
  // Jest takes every file for UTF-8, which garbles the byte order mark of UTF-16.
  if (source.startsWith('\ufffd\ufffd')) return readText(path) ?? source;
  // It also drops a shebang line, which Programs have read from disk.
  const onDisk = /^\r?\n/.test(source) ? readText(path) : undefined;
  return onDisk?.startsWith('#!') && onDisk.endsWith(source) ? onDisk : withoutBom(source);
}

/** Jest wraps the code in a function, where a shebang is a syntax error. */
export const withoutShebang = (code: string): string => code.replace(/^#!/, '//');
