// What is expected of the values that are sent under one name.
import { validateHeaderValue } from 'node:http';
import { describeValue, mismatch } from '../../core';
import type { Comparison } from '../../matching/comparison';
import type { Mismatch } from '../../matching/mismatch';
import { isAnyMatcher, type Refuse } from '../check-fields';
import { decodeCookie } from '../request/decode';
import { asOne, splitHeader, type NamedField } from '../request/named-values';
import { isFilePattern, readFile } from './file';
import { ImpossibleValue, throughLogic } from './logic';
import {
  FieldMatcher,
  compareField,
  converting,
  categoryOf,
  nameOf,
  operandsOf,
  shownOf,
  wantsOtherClass,
  withOperands,
  type Read,
} from './matchers';
import { asSingle, asValueOrPart, withAnyLineBreaks, type SentValues } from './ambiguous-values';
import { readContentType, readTextField, TEXT, type TextField } from './text';

export interface ExpectedValues {
  readonly matcher: unknown;
  /** `values` is missing when the name was not sent. */
  compare(values: SentValues | undefined, comparison: Comparison): Mismatch | undefined;
}

export function readValues(
  expected: unknown,
  field: NamedField,
  name: string,
  refuse: Refuse,
): ExpectedValues {
  const readOne = readerOfOne(field, name, refuse);
  const one = (values: SentValues): unknown => asOne(field, name, values);
  const matcher = throughLogic(expected, (leaf) => {
    if (meansAbsent(leaf)) return converting(undefined, one);
    if (field !== 'headers' && describesArray(leaf)) return converting(leaf, one);
    const list = readList(leaf, field, readOne);
    if (list === undefined) {
      // A predicate gets all the repeated values at once.
      return isOpaque(leaf) ? converting(leaf, one) : asSingle(leaf, readOne(leaf), one);
    }
    if (field === 'headers') return asHeaderList(list, name);
    const [part] = categoryOf(leaf) === 'content' ? operandsOf(leaf) : [];
    if (typeof part === 'string') return asValueOrPart(list, part, field === 'form');
    return converting<SentValues>(list, (values) => [...values]);
  });
  const mayBeAbsent = allowsAbsence(expected);
  return {
    matcher,
    compare(values, comparison) {
      if (values !== undefined) return compareField(matcher, values, one, comparison);
      // Decided here, because arg.any() would accept the absence.
      return mayBeAbsent ? undefined : mismatch(shownOf(matcher), undefined, 'it was not sent');
    },
  };
}

function readerOfOne(field: NamedField, name: string, refuse: Refuse): Read {
  const what = `The value of "${name}" in ${field}`;
  const isContentType = field === 'headers' && name === 'content-type';
  const decode = field === 'cookies' ? decodeCookie : undefined;
  const readWhole = field === 'headers' ? (text: string) => readHeaderValue(text, name) : decode;
  const whole = isContentType ? readContentType : readWhole;
  const takes = field === 'form' ? 'a string, a RegExp, a matcher or { name, type, bytes }' : TEXT;
  const text: TextField = { what, takes, takesNumbers: true, whole, part: decode };
  return (expected) =>
    throughLogic(expected, (leaf) => {
      if (field !== 'form') return readTextField(leaf, text);
      if (isFilePattern(leaf)) return readFile(leaf, name, refuse);
      const read = readTextField(leaf, text);
      const isOneLine = typeof read === 'string' && !read.includes('\n');
      return isOneLine || isOpaque(leaf) ? read : withAnyLineBreaks(leaf, read);
    });
}

/** HTTP drops the white space around a header's value. */
function readHeaderValue(given: string, name: string): string {
  const value = given.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');
  try {
    validateHeaderValue(name, value);
  } catch {
    throw new ImpossibleValue(
      `No request can have ${describeValue(given)} in its header "${name}". ` +
        'Expect one line of Latin-1 text, as the client encodes it.',
    );
  }
  return value;
}

function isOpaque(expected: unknown): boolean {
  return isAnyMatcher(expected) && categoryOf(expected) === undefined;
}

/** Whether it asks for the class or the length of the array that holds repeats. */
function describesArray(expected: unknown): boolean {
  const category = categoryOf(expected);
  if (category === 'class') return !wantsOtherClass(expected, ['Array', 'Object']);
  return category === 'fields' && Object.keys(operandsOf(expected)[0] as object).includes('length');
}

/** `expected` with its elements read, if it speaks of a list of values. */
function readList(expected: unknown, field: NamedField, readOne: Read): unknown {
  const readAll: Read = (list) => Array.from(list as SentValues, (each) => readOne(each));
  if (Array.isArray(expected)) return readAll(expected);
  const category = categoryOf(expected);
  const [operand] = category ? operandsOf(expected) : [];
  if (category === 'elements' || (category === 'fields' && Array.isArray(operand))) {
    return withOperands(expected, nameOf(expected) === 'ArrayOf' ? readOne : readAll);
  }
  // A header or a cookie is mostly one long text, so there a string is sought in it.
  const isSought = typeof operand === 'string' && (field === 'headers' || field === 'cookies');
  return category === 'content' && !isSought ? withOperands(expected, readOne) : undefined;
}

/** Clients differ in whether they send a repeated header as several lines or as one. */
function asHeaderList(expected: unknown, name: string): unknown {
  return new FieldMatcher<readonly string[]>(expected, (lines, comparison) => {
    const fills = comparison.tryMatch(expected, lines);
    if (fills) return void comparison.keepFills(fills);
    return comparison.compareFully(expected, splitHeader(name, lines));
  });
}

/** An empty list means absent, because clients send nothing for one. */
function meansAbsent(expected: unknown): boolean {
  return expected === undefined || (Array.isArray(expected) && expected.length === 0);
}

/** A matcher, even `arg.not('a')`, requires the name to be sent unless it lists `undefined`. */
function allowsAbsence(expected: unknown): boolean {
  const name = nameOf(expected);
  if (name === 'anyOf') return operandsOf(expected).some(allowsAbsence);
  if (name === 'eq' || name === 'allOf') return operandsOf(expected).every(allowsAbsence);
  return meansAbsent(
    name === 'unordered' ? [...(operandsOf(expected)[0] as SentValues)] : expected,
  );
}
