import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Insertion } from '../emit/insertions';

const TOKEN = /\n|[\w$]+|\S/g;

/**
 * The source map from the extended text to the user's own. Generated code is marked as having no
 * source, which keeps it out of coverage figures.
 */
export function mappingsOf(text: string, insertions: readonly Insertion[]): string {
  const lines: SourceMapSegment[][] = [[]];
  const origin = { line: 0, column: 0 };
  let column = 0;

  function copy(piece: string): void {
    let done = 0;
    const advance = (to: number): void => {
      column += to - done;
      origin.column += to - done;
      done = to;
    };
    for (const { 0: token, index } of piece.matchAll(TOKEN)) {
      advance(index);
      // The end of a line too, which tells a coverage report where its last statement ends.
      lines.at(-1)!.push([column, 0, origin.line, origin.column]);
      if (token === '\n') {
        lines.push([]);
        origin.line += 1;
        column = origin.column = -1;
      }
    }
    advance(piece.length);
  }

  function insert({ text: added, attached }: Insertion): void {
    added.split('\n').forEach((line, index) => {
      if (index > 0) {
        lines.push([]);
        column = 0;
      }
      if (line) lines.at(-1)!.push(attached ? [column, 0, origin.line, origin.column] : [column]);
      column += line.length;
    });
  }

  let copied = 0;
  for (const insertion of insertions) {
    copy(text.slice(copied, insertion.position));
    insert(insertion);
    copied = insertion.position;
  }
  copy(text.slice(copied));
  return encode(lines);
}
