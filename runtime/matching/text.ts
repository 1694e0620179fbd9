// The pieces that descriptions are made of.

export const MAX_TEXT = 80;
export const MAX_LIST = 100;
/** How much is shown before the place in a string that matters. */
const CONTEXT = 20;

/** `text` on one line of at most `length` characters and an ellipsis. */
export function clip(text: string, length: number): string {
  const line = text.slice(0, length).replace(/\s*[\r\n]\s*/g, ' ');
  return text.length > length ? `${line.replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** `text` in quotes, from `start` on. Characters that cannot be seen are escaped. */
export function quoteClipped(text: string, start = 0, length = MAX_TEXT): string {
  const end = start + length;
  const body = JSON.stringify(text.slice(start, end)).replace(
    /[\u007f-\u00a0\u00ad\u200b-\u200f\u2028-\u202f\u2060\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${start > 0 ? '…' : ''}${body}${text.length > end ? '…' : ''}`;
}

export function isShortIdentifier(key: string): boolean {
  return key.length <= MAX_TEXT && /^[A-Za-z_$][\w$]*$/.test(key);
}

/** As many of `items` as fit in about `room` characters. */
export function describeList<T>(
  items: Iterable<T>,
  count: number,
  describe: (item: T) => string,
  room = MAX_LIST,
): string {
  const parts: string[] = [];
  for (const item of items) {
    if (room <= 0) return `${parts.join(', ')}, …${count - parts.length} more`;
    const part = describe(item);
    parts.push(part);
    room -= part.length + 2;
  }
  return parts.join(', ');
}

/** `text` in quotes, from just before `index` on. */
export function quoteAround(text: string, index: number): string {
  return quoteClipped(text, Math.max(0, index - CONTEXT));
}

export function braces(content: string): string {
  return content ? `{ ${content} }` : '{}';
}
