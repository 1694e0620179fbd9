// A test or a hook is a statement that declares nothing for the rest of its file.
import { codeOf } from '../imports/lexer';

export interface Piece {
  readonly start: number;
  readonly text: string;
  /** The same, with comments as spaces and literals as quotes. */
  readonly code: string;
}

export interface TestPiece extends Piece {
  /** How many words come before it. Tests with the same number see the same declarations. */
  readonly scope: number;
}

/** A file as its tests and hooks, and the words between them. */
export interface Outline {
  readonly text: string;
  readonly code: string;
  readonly tests: readonly TestPiece[];
  readonly words: readonly Piece[];
  /** Equal for two files that differ only in their tests, hooks, comments and indentation. */
  readonly key: string;
}

/** What follows the name rules out a method that is being declared. */
const TEST_START =
  /(?<![\w$.#])(?:(?:test|it)(?:\.\w+)+(?=[("<])|(?:test|it)(?=\(\s*(?:"|[\w$.]+,\s*(?:async\s*)?\())|(?:before|after)(?:Each|All)(?=\(\s*(?:async\s*)?(?:\(|function\b)))/g;
const AFTER_STATEMENT = /(?:^|[;{}])\s*$|[\w$")\]]\s*\n\s*$/;
const STATEMENT_END = /[ \t]*(?:;|(?=\})|(?=\r?\n\s*[\w$};]|\s*$))/y;
const ARGUMENTS = /\s*\(|"+\s*\(/y;

export function outlineOf(file: string, text: string): Outline {
  const code = codeOf(text, file.endsWith('x'));
  const piece = (start: number, end: number): Piece => ({
    start,
    text: text.slice(start, end),
    code: code.slice(start, end),
  });
  const [tests, words, key]: [TestPiece[], Piece[], string[]] = [[], [], []];
  let [from, wordEnd] = [0, 0];
  const takeWordsUpTo = (end: number): void => {
    for (const { 0: word, index } of code.slice(from, end).matchAll(/\S+/g)) {
      const next = piece(from + index, from + index + word.length);
      key.push(text.slice(wordEnd, next.start).includes('\n') ? '\n' : ' ', next.text);
      words.push(next);
      wordEnd = next.start + word.length;
    }
  };

  for (const { 0: name, index: start } of code.matchAll(TEST_START)) {
    if (start < from || !AFTER_STATEMENT.test(code.slice(Math.max(0, start - 2000), start)))
      continue;
    const end = statementEnd(code, afterTypeArguments(code, start + name.length));
    if (end === undefined) continue;
    takeWordsUpTo(start);
    tests.push({ ...piece(start, end), scope: words.length });
    from = end;
  }
  takeWordsUpTo(code.length);
  return { text, code, tests, words, key: key.join('') };
}

export const pieceAt = <P extends Piece>(pieces: readonly P[], position: number): P | undefined =>
  pieces.find(({ start, text }) => start <= position && position < start + text.length);

/** Where a position in or at the end of a word lies in another outline with the same key. */
export function moved(position: number, from: Outline, to: Outline): number | undefined {
  const word = pieceAt(from.words, position) ?? pieceAt(from.words, position - 1);
  return word && to.words[from.words.indexOf(word)]!.start + position - word.start;
}

/** The end of a statement that has only argument lists left at `position`. */
function statementEnd(code: string, position: number): number | undefined {
  let end: number | undefined = position;
  for (ARGUMENTS.lastIndex = end; ARGUMENTS.test(code); ARGUMENTS.lastIndex = end) {
    end = closingOf(code, ARGUMENTS.lastIndex - 1);
    if (end === undefined) return undefined;
  }
  STATEMENT_END.lastIndex = end;
  return STATEMENT_END.test(code) ? STATEMENT_END.lastIndex : undefined;
}

export function afterTypeArguments(code: string, start: number): number {
  if (code[start] !== '<') return start;
  for (let [at, depth] = [start, 0]; at < code.length; at += 1) {
    if (code[at] === '<') depth += 1;
    else if (code[at] === '>' && code[at - 1] !== '=' && --depth === 0) return at + 1;
  }
  return start;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** The position after the bracket that closes the one at `start`, if all between are paired. */
export function closingOf(code: string, start: number): number | undefined {
  const [bracket, wanted] = [/[()[\]{}]/g, [] as string[]];
  bracket.lastIndex = start;
  for (let found = bracket.exec(code); found; found = bracket.exec(code)) {
    const closer = CLOSERS[found[0]];
    if (closer) wanted.push(closer);
    else if (wanted.pop() !== found[0]) return undefined;
    else if (wanted.length === 0) return bracket.lastIndex;
  }
  return undefined;
}
