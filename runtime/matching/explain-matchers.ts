// Finds the part of a value that made a matcher, ours or the runner's, reject it.
import { Comparison } from './comparison';
import { enumerableSymbols } from './contents';
import { describeInDepth } from './describe';
import { describeNearest, isCutShort } from './explain-collections';
import { kindOf } from './kinds';
import { ASYMMETRIC, isAsymmetric, isObject, ruleOf, type Asymmetric } from './matcher';
import { mismatch, underStep, type Mismatch } from './mismatch';
import { pairsWith, firstDifference } from './nearest';
import { acceptedBy } from './predicates';
import { MAX_TEXT, quoteAround } from './text';
import { literalIn, nearestPlace } from './text-search';

/** A matcher as a name and what it was given. A negated one has the name of its opposite. */
interface MatcherParts {
  readonly name: string | undefined;
  readonly operands: readonly unknown[];
  readonly isNegated: boolean;
}

const TAKES_PATTERN = ['matches', 'StringMatching'];
const TAKES_TEXT = ['contains', 'StringContaining'];

function decompose(matcher: unknown): MatcherParts {
  const rule = ruleOf(matcher);
  if (rule?.name === 'not') {
    const inner = decompose(rule.operands?.[0]);
    return { ...inner, isNegated: !inner.isNegated };
  }
  if (rule) return { name: rule.name, operands: rule.operands ?? [], isNegated: false };
  if (!isObject(matcher) || !isAsymmetric(matcher) || matcher.$$typeof !== ASYMMETRIC) {
    return { name: undefined, operands: [], isNegated: false };
  }
  const { sample, inverse } = matcher as { sample?: unknown; inverse?: unknown };
  return { name: matcher.toString().replace('Not', ''), operands: [sample], isNegated: !!inverse };
}

/** The field or element that the runner's `objectContaining` or `arrayOf` rejected. */
export function differenceInside(matcher: Asymmetric, actual: unknown): Mismatch | undefined {
  const { name, operands, isNegated } = decompose(matcher);
  const sample = operands[0] as Record<PropertyKey, unknown>;
  if (isNegated || ruleOf(matcher) || !isObject(actual) || kindOf(actual) === 'mock') {
    return undefined;
  }
  if (name === 'ArrayOf' && Array.isArray(actual)) {
    const index = actual.findIndex((element) => !acceptedBy(matcher, [element]));
    return index < 0 ? undefined : underStep(index, differenceOf(sample, actual[index]));
  }
  if (name !== 'ObjectContaining' || Array.isArray(actual)) return undefined;
  const differences = [...Object.keys(sample), ...enumerableSymbols(sample)]
    .filter((key) => !acceptedBy(withSample(matcher, { [key]: sample[key] }), actual))
    .map((key) =>
      underStep(
        key,
        key in actual
          ? differenceOf(sample[key], (actual as typeof sample)[key])
          : mismatch(sample[key], undefined, 'the field is missing'),
      ),
    );
  return differences.find((found) => !found.isByIdentity) ?? differences[0];
}

/** The runner's equality is not ours, so it may see a difference where we see none. */
function differenceOf(expected: unknown, actual: unknown): Mismatch {
  return (
    firstDifference(expected, actual) ??
    mismatch(expected, actual, "they differ by the runner's equality")
  );
}

function withSample(matcher: Asymmetric, sample: unknown): Asymmetric {
  return Object.create(matcher, { sample: { value: sample } }) as Asymmetric;
}

/**
 * A note on the part of `actual` that matters: `''` if there is no such part, and nothing if it
 * cannot be told.
 */
export function noteOnPart(
  matcher: Asymmetric,
  actual: unknown,
  shown: string,
): string | undefined {
  const { name, operands, isNegated } = decompose(matcher);
  const [operand] = operands;
  if (name === 'anyOf' && !isNegated) {
    const pairs = operands.map((expected, index) => ({ index, expected, actual }));
    if (typeof actual !== 'string' && !isObject(actual)) return undefined;
    return describeNearest(pairs, shown, () => '');
  }
  if (typeof actual === 'string') {
    const names = typeof operand === 'string' ? TAKES_TEXT : TAKES_PATTERN;
    const isSearched = names.includes(name as string) && actual.length > MAX_TEXT;
    return isSearched ? noteOnText(operand, actual) : undefined;
  }
  const kind = isObject(actual) && kindOf(actual);
  if (kind !== 'array' && kind !== 'Set') return undefined;
  if (name === 'contains') {
    return noteOnElement(operand, [...(actual as unknown[])], isNegated, shown);
  }
  if (name !== 'ArrayContaining' || kind !== 'array') return undefined;
  const parts = operand as unknown[];
  const lacks = (part: unknown): boolean => !acceptedBy(withSample(matcher, [part]), actual);
  return noteOnElement(
    isNegated ? parts[0] : parts.find(lacks),
    actual as unknown[],
    isNegated,
    shown,
    true,
  );
}

function noteOnElement(
  part: unknown,
  elements: unknown[],
  isNegated: boolean,
  shown: string,
  namesPart = false,
): string | undefined {
  if (isNegated) {
    const index = elements.findIndex((element) => new Comparison().tryMatch(part, element));
    return index >= 0 && isCutShort(shown)
      ? `found at [${index}]: ${describeInDepth(elements[index])}`
      : undefined;
  }
  // Only objects and strings have a meaningful nearest element.
  if (isObject(part) || typeof part === 'string') {
    return describeNearest(pairsWith(part, elements), shown);
  }
  return namesPart && isCutShort(shown) ? `${describeInDepth(part)} is missing` : '';
}

function noteOnText(sought: unknown, text: string): string | undefined {
  const isText = typeof sought === 'string';
  const index = isText ? text.indexOf(sought) : text.search(sought as RegExp);
  if (index >= 0) return `found at index ${index}: ${quoteAround(text, index)}`;
  const part = isText ? sought : literalIn(sought as RegExp);
  const place = nearestPlace(text, part);
  // A RegExp gives only a rough position, so prefer showing the whole text if it fits.
  if (!place || (!isText && !isCutShort(describeInDepth(text)))) return undefined;
  const wanted = part.length > MAX_TEXT ? `, not ${quoteAround(part, place.inPart)}` : '';
  return `the nearest text, at index ${place.inText}, is ${quoteAround(text, place.inText)}${wanted}`;
}
