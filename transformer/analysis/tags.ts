import type * as TS from '../checker/api';
import type { Span } from '../model/model';

export const TAG = '@mockable';

export interface Tag extends Span {
  /** The words after it on its line. */
  readonly options: readonly { readonly text: string; readonly start: number }[];
  /** The outermost node that the comment stands before. */
  readonly owner: TS.Node | undefined;
}

/** Whether a text could hold a tag. A file for which this is false needs no analysis. */
export function mentionsTag(text: string): boolean {
  return text.includes(TAG);
}

/** Reads the comments themselves, because `tsc` does not parse JSDoc. */
export function findTags(ts: TS.Syntax, file: TS.SourceFile): Tag[] {
  const tags: Tag[] = [];
  for (const { index: start } of file.text.matchAll(/@mockable(?![\p{ID_Continue}$/-])/gu)) {
    const next = nodeAfter(ts, file, file, start);
    const comment = next && commentAt(ts, file.text, next.pos, start);
    if (!comment) continue;
    const before = file.text.slice(comment.pos, start);
    const after = file.text.slice(start + TAG.length, comment.end).replace(/\*+\/$/, '');
    if (!isTag(before, after)) continue;

    const options = [...optionText(after).matchAll(/[^\s=]+(?:\s*=\s*\S*)?|\S+/g)].map((word) => ({
      text: word[0],
      start: start + TAG.length + word.index,
    }));
    const owner = trailsEarlierCode(file, comment, next) ? undefined : next;
    tags.push({ start, length: TAG.length, options, owner });
  }
  return tags;
}

/** The outermost node or token whose leading trivia holds `position`. */
function nodeAfter(
  ts: TS.Syntax,
  file: TS.SourceFile,
  parent: TS.Node,
  position: number,
): TS.Node | undefined {
  const holds = (node: TS.Node): boolean =>
    node.pos <= position && position < node.end && !ts.isJSDoc(node);
  const child =
    ts.forEachChild(parent, (node) => (holds(node) ? node : undefined)) ??
    parent.getChildren(file).find(holds);
  if (!child || ts.isJsxText(child)) return undefined;
  return position < child.getStart(file) ? child : nodeAfter(ts, file, child, position);
}

function commentAt(
  ts: TS.Syntax,
  text: string,
  triviaStart: number,
  position: number,
): TS.CommentRange | undefined {
  return [
    ...(ts.getLeadingCommentRanges(text, triviaStart) ?? []),
    ...(ts.getTrailingCommentRanges(text, triviaStart) ?? []),
  ].find(({ pos, end }) => pos <= position && position < end);
}

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Up to the end of the line or the next tag. */
function optionText(after: string): string {
  return after.split(/[\n\r\u2028\u2029]|\s@/, 1)[0] ?? '';
}

/** Tells a tag from the same word in a sentence or a code sample. */
function isTag(before: string, after: string): boolean {
  if (before.split('```').length % 2 === 0) return false;
  const lines = before.replace(/^\/[/*]+/, '').split(LINE_BREAK);
  const lead = (lines.at(-1) ?? '').replace(/^[\s*]+/, '');
  const onlyOptions = /^(\s+(deep|\w+\s*=\s*\S*))*\s*$/.test(optionText(after));
  if (lead === '') return onlyOptions || !continuesSentence(lines.at(-2), after);
  if (!onlyOptions || !/\s$/.test(lead) || /\/[/*]/.test(lead)) return false;
  if (/^(@\w+\s+)+$|[.!?]\s+$/.test(lead)) return true;
  // JSDoc lets a tag follow the description on its line, and then no prose comes after it.
  return before.startsWith('/**') && /^[\s*]*(@|$)/.test(after.slice(optionText(after).length));
}

/** A sentence that happens to wrap just before the word. */
function continuesSentence(previousLine: string | undefined, after: string): boolean {
  const unfinished = /^[\s*]*[^\s*@].*[\p{L},]\s*$/u.test(previousLine ?? '');
  const [rest = ''] = after.split(/\s@/, 1);
  return unfinished && /\S/.test(optionText(after)) && /^[^=]*[.!?:](\s|$)/.test(rest);
}

/** `code; // @mockable` speaks of the code before it, not of the next line. */
function trailsEarlierCode(file: TS.SourceFile, comment: TS.CommentRange, next: TS.Node): boolean {
  return (
    next.pos > 0 &&
    !LINE_BREAK.test(file.text.slice(next.pos, comment.pos)) &&
    LINE_BREAK.test(file.text.slice(comment.end, next.getStart(file)))
  );
}
