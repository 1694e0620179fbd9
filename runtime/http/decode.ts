// From what is on the wire to what patterns are written in.
import { URLSearchParams } from 'node:url';
import { TextDecoder } from 'node:util';

/** The values of each query parameter or header, in the order they came. */
export type ValuesByName = Map<string, string[]>;

const UTF8 = new TextDecoder();

/** An encoded slash stays, because `/a%2Fb` and `/a/b` are different resources. */
export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(%2f|%25(?=2f))|(?:%(?!2f|252f)[\da-f]{2})+/gi, (run, kept) => {
    try {
      return kept ? run.toUpperCase() : decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** `search` starts with its question mark. */
export function decodeQuery(search: string): ValuesByName {
  const values: ValuesByName = new Map();
  for (const [name, value] of new URLSearchParams(search)) append(values, name, value);
  return values;
}

/** From the raw lines, because Node drops the repeats of some headers, such as `authorization`. */
export function decodeHeaders(lines: readonly string[]): ValuesByName {
  const values: ValuesByName = new Map();
  for (let index = 0; index < lines.length; index += 2) {
    append(values, lines[index]!.toLowerCase(), lines[index + 1]!);
  }
  return values;
}

export function joinHeader(name: string, values: readonly string[]): string {
  return values.length === 1 ? values[0]! : values.join(name === 'cookie' ? '; ' : ', ');
}

export function oneOrMany(values: readonly string[]): string | string[] {
  return values.length === 1 ? values[0]! : [...values];
}

/** Drops a byte order mark. An unknown charset is read as UTF-8. */
export function decodeText(bytes: Uint8Array, contentType: string | undefined): string {
  const charset = charsetOfMark(bytes) ?? /;\s*charset="?([^\s";]+)/i.exec(contentType ?? '')?.[1];
  if (charset === undefined || /^utf-?8$/i.test(charset)) return UTF8.decode(bytes);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return UTF8.decode(bytes);
  }
}

function charsetOfMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

function append(values: ValuesByName, name: string, value: string): void {
  const earlier = values.get(name);
  if (earlier) earlier.push(value);
  else values.set(name, [value]);
}
