import { type SourceMapSegment, decode, encode } from '@jridgewell/sourcemap-codec';
import { type Insertion, applyInsertions, originOf } from './insertions';

export interface SourceMap {
  mappings: string;
  sourcesContent?: (string | null)[];
}

/**
 * Turns the map of one extended file into the map of the user's own text. Generated code is left
 * unmapped, which also keeps it out of coverage figures.
 */
export function restoreSourceMap<Map extends SourceMap>(
  map: Map,
  originalText: string,
  insertions: readonly Insertion[],
): Map {
  const extendedLines = lineStarts(applyInsertions(originalText, insertions));
  const originalLines = lineStarts(originalText);

  const restore = (segment: SourceMapSegment): SourceMapSegment[] => {
    if (segment.length === 1) return [segment];
    const origin = originOf((extendedLines[segment[2]] ?? 0) + segment[3], insertions);
    if (origin.inside && !origin.inside.attached) return [];
    const line = lineAt(originalLines, origin.position);
    const restored: SourceMapSegment = [...segment];
    restored[2] = line;
    restored[3] = origin.position - (originalLines[line] ?? 0);
    return [restored];
  };

  const lines = decode(map.mappings).map((segments) => segments.flatMap(restore));
  while (lines.at(-1)?.length === 0) lines.pop();
  return {
    ...map,
    mappings: encode(lines),
    ...(map.sourcesContent && { sourcesContent: [originalText] }),
  };
}

const INLINE_MAP =
  /\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)\s*$/;

/** The same for JavaScript that ends in an inline map. Other text comes back as it is. */
export function restoreInlineSourceMap(
  code: string,
  originalText: string,
  insertions: readonly Insertion[],
): string {
  const map = inlineMapOf(code);
  return map ? withInlineMap(code, restoreSourceMap(map, originalText, insertions)) : code;
}

export function inlineMapOf(code: string): SourceMap | undefined {
  const data = INLINE_MAP.exec(code)?.[1];
  return data ? (JSON.parse(Buffer.from(data, 'base64').toString()) as SourceMap) : undefined;
}

/** `code` with this map in place of any that it ends in. */
export function withInlineMap(code: string, map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  const body = code.replace(/\n\/\/# sourceMappingURL=.*\s*$/, '');
  // Written whole, the comment would be taken for this file's own by whatever formats a stack trace.
  const comment = ['//#', 'sourceMappingURL='].join(' ');
  return `${body}\n${comment}data:application/json;charset=utf-8;base64,${data}`;
}

function lineStarts(text: string): number[] {
  const breaks = [...text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
  return [0, ...breaks.map((match) => match.index + match[0].length)];
}

function lineAt(starts: readonly number[], position: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}
