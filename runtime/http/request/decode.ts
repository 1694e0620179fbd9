// From what is on the wire to what patterns are written in.
import { URLSearchParams } from 'node:url';
import { TextDecoder } from 'node:util';
import { splitHeader, type Pairs } from './named-values';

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
export function decodeQuery(search: string): Pairs {
  const pairs: string[] = [];
  new URLSearchParams(search).forEach((value, name) => pairs.push(name, value));
  return pairs;
}

/** From the raw lines, because Node drops the repeats of some headers, such as `authorization`. */
export function decodeHeaders(lines: Pairs): Pairs {
  return lines.map((text, index) => (index % 2 === 0 ? text.toLowerCase() : text));
}

export function decodeCookies(lines: readonly string[]): Pairs {
  return splitHeader('cookie', lines).flatMap((cookie) => {
    if (cookie === '') return [];
    // A browser sends a cookie that has no name as its value alone.
    const mark = cookie.indexOf('=');
    return [cookie.slice(0, Math.max(mark, 0)).trim(), decodeCookie(cookie.slice(mark + 1).trim())];
  });
}

/** Without quotes and percent-decoded, as server frameworks read it. */
export function decodeCookie(value: string): string {
  const bare = /^".*"$/.test(value) ? value.slice(1, -1) : value;
  try {
    return decodeURIComponent(bare);
  } catch {
    return bare;
  }
}

/** Drops a byte order mark. An unknown charset is read as UTF-8. */
export function decodeText(bytes: Buffer, contentType: string | undefined): string {
  const charset = charsetOfMark(bytes) ?? /;\s*charset="?([^\s";]+)/i.exec(contentType ?? '')?.[1];
  if (charset === undefined || /^utf-?8$/i.test(charset)) return decodeUtf8(bytes);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return decodeUtf8(bytes);
  }
}

function decodeUtf8(bytes: Buffer): string {
  const text = bytes.toString();
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

function charsetOfMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}
