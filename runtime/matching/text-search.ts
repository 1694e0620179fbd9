// Finds the position in a long string that a message should show.

/** A shorter common run is likely a coincidence. */
const MIN_SHARED_LENGTH = 3;

/** How many characters two strings have in common at their start. */
export function sharedStart(one: string, other: string): number {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index++;
  return index;
}

/**
 * Where `text` and `part` diverge, as an index in each. It goes by the longest prefix or suffix of
 * `part` that `text` contains.
 */
export function nearestPlace(
  text: string,
  part: string,
): { inText: number; inPart: number } | undefined {
  const head = longest(part.length, (length) => text.includes(part.slice(0, length)));
  const tail = longest(part.length, (length) => text.includes(part.slice(-length)));
  if (Math.max(head, tail) < MIN_SHARED_LENGTH) return undefined;
  return head >= tail
    ? { inText: text.indexOf(part.slice(0, head)) + head, inPart: head }
    : { inText: Math.max(0, text.indexOf(part.slice(-tail)) - 1), inPart: part.length - tail - 1 };
}

/** The longest run of plain text in a pattern. */
export function literalIn({ source }: RegExp): string {
  const runs = source.split(/\\[A-Za-z\d]|\[.*?\]|\{.*?\}|(?<!\\)[$()*+.?^|]/);
  const run = runs.reduce((best, each) => (each.length > best.length ? each : best));
  return run.replace(/\\(.)/g, '$1');
}

/** The greatest length up to `max` that `holds` for, given that it holds for all below it. */
function longest(max: number, holds: (length: number) => boolean): number {
  let min = 0;
  while (min < max) {
    const middle = Math.ceil((min + max) / 2);
    if (holds(middle)) min = middle;
    else max = middle - 1;
  }
  return min;
}
