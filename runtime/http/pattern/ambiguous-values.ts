// What was sent can often be read in more than one way: as a list or a text, with CRLF or LF.
import { mismatch } from '../../core';
import { FieldMatcher, isInverse, shownOf } from './matchers';
import { isNegated } from './negation';

export type SentValues = readonly unknown[];

const IN_WORD = /[\p{L}\p{M}\p{N}_.:-]/u;
const NOT_A_WORD =
  'it is only a piece of a word or of a repeated value; use a RegExp to match that';

/**
 * Matches `expected`, which was read from `given`, against a single value. Repeating a name cannot
 * hide a forbidden value.
 */
export function asSingle(
  given: unknown,
  expected: unknown,
  one: (values: SentValues) => unknown,
): unknown {
  return new FieldMatcher<SentValues>(shownOf(expected), (values, comparison) => {
    const found = comparison.compareFully(expected, one(values));
    if (values.length === 1) return found;
    const fits = (value: unknown): boolean => comparison.tryMatch(expected, value) !== undefined;
    if (isNegated()) return found && (values.some(fits) ? undefined : found);
    return (
      found ?? (isInverse(given) && !values.every(fits) ? mismatch(given, one(values)) : undefined)
    );
  });
}

/** `arg.contains(part)`, which may ask for one of the values or for a part of the only one. */
export function asValueOrPart(expected: unknown, part: string, isForm: boolean): unknown {
  return new FieldMatcher<SentValues>(expected, (values, comparison) => {
    const found = comparison.compareFully(expected, [...values]);
    if (found === undefined) return undefined;
    const texts = values
      .filter((value) => typeof value === 'string')
      .flatMap((text) => (isForm ? [text, withLineFeeds(text)] : text))
      .filter((text) => text.includes(part));
    if (texts.length === 0) return found;

    const isOnlyValue = values.every((value) => value === values[0]);
    const isWord = texts.some((text) => hasWord(text, part));
    const fits = isNegated() ? isOnlyValue || isWord : isOnlyValue && isWord;
    return fits ? undefined : { ...found, note: NOT_A_WORD };
  });
}

/** `FormData` sends each line break of a text as CRLF. */
export function withAnyLineBreaks(given: unknown, expected: unknown): unknown {
  return new FieldMatcher<unknown>(shownOf(expected), (actual, comparison) => {
    const found = comparison.compareFully(expected, actual);
    if (typeof actual !== 'string' || !actual.includes('\r\n')) return found;
    const other = comparison.compareFully(expected, withLineFeeds(actual));
    return isInverse(given) ? (found ?? other) : other && found;
  });
}

function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

/** Whether `part` stands somewhere in `text` without cutting a word in two. */
function hasWord(text: string, part: string): boolean {
  const cutsWord = (index: number): boolean =>
    IN_WORD.test(text.charAt(index - 1)) && IN_WORD.test(text.charAt(index));
  for (let start = text.indexOf(part); start >= 0; start = text.indexOf(part, start + 1)) {
    if (!cutsWord(start) && !cutsWord(start + part.length)) return true;
  }
  return false;
}
