/** Text to add to a source file. Nothing of the user's is ever removed or moved. */
export interface Insertion {
  readonly position: number;
  readonly text: string;
  /** It becomes part of a statement of the user's, and is mapped to the place where it stands. */
  readonly attached?: boolean;
  /** The index of the mock that it belongs to, unless it belongs to a call. */
  readonly mock?: number;
}

/** `insertions` are in the order of their positions, as `inPlaceInsertions` gives them. */
export function applyInsertions(text: string, insertions: readonly Insertion[]): string {
  let result = '';
  let copied = 0;
  for (const insertion of insertions) {
    result += text.slice(copied, insertion.position) + insertion.text;
    copied = insertion.position;
  }
  return result + text.slice(copied);
}

/** Where a position of the extended text was, and the insertion that it lies strictly inside. */
export function originOf(
  position: number,
  insertions: readonly Insertion[],
): { position: number; inside?: Insertion } {
  let added = 0;
  for (const insertion of insertions) {
    const start = insertion.position + added;
    if (position <= start) break;
    if (position < start + insertion.text.length) {
      return { position: insertion.position, inside: insertion };
    }
    added += insertion.text.length;
  }
  return { position: position - added };
}

/** Only `@ts-ignore` keeps its line breaks, without which it has no effect. */
export function oneLine(text: string): string {
  return text.replace(/\n\s*(\/\*\* @ts-ignore \*\/\n)?\s*/g, (_, ignore?: string) =>
    ignore ? `\n${ignore}` : ' ',
  );
}
