// What is expected of the values that are sent under one name.
import { mismatch } from '../../core';
import type { Comparison } from '../../matching/comparison';
import type { Mismatch } from '../../matching/mismatch';
import type { Refuse } from '../check-fields';
import { decodeCookie } from '../request/decode';
import { asOne, splitHeader, type NamedField } from '../request/named-values';
import { isFilePattern, readFile } from './file';
import {
  Adapted,
  compareAdapted,
  converting,
  demandOf,
  nameOf,
  operandsOf,
  shownOf,
  throughLogic,
  withOperands,
  type Read,
} from './matchers';
import { readContentType, readText, TEXT, type TextField } from './text';

type Values = readonly unknown[];

export interface ExpectedValues {
  readonly matcher: unknown;
  /** `values` is missing when the name was not sent. */
  compare(values: Values | undefined, comparison: Comparison): Mismatch | undefined;
}

const ONE_OF_THE_VALUES = 'here it asks for a whole value; use a RegExp for a part of one';

export function readValues(
  expected: unknown,
  field: NamedField,
  name: string,
  refuse: Refuse,
): ExpectedValues {
  const readOne = readerOfOne(field, name, refuse);
  const one = (values: Values): unknown => asOne(field, name, values);
  const matcher = throughLogic(expected, (leaf) => {
    if (meansAbsent(leaf)) return converting(undefined, one);
    const list = readList(leaf, field, readOne);
    if (list === undefined) return converting(readOne(leaf), one);
    return field === 'headers' ? asHeaderList(list, name) : asList(list);
  });
  const mayBeAbsent = allowsAbsence(expected);
  return {
    matcher,
    compare(values, comparison) {
      if (values !== undefined) return compareAdapted(matcher, values, one, comparison);
      // Decided here, because arg.any() would accept the absence.
      return mayBeAbsent ? undefined : mismatch(shownOf(matcher), undefined, 'it was not sent');
    },
  };
}

function readerOfOne(field: NamedField, name: string, refuse: Refuse): Read {
  const what = `The value of "${name}" in ${field}`;
  const isContentType = field === 'headers' && name === 'content-type';
  const decode = field === 'cookies' ? decodeCookie : undefined;
  const whole = isContentType ? readContentType : decode;
  const takes = field === 'form' ? 'a string, a RegExp, a matcher or { name, type, bytes }' : TEXT;
  const text: TextField = { what, takes, takesNumbers: true, whole, part: decode };
  return (expected) =>
    throughLogic(expected, (leaf) =>
      field === 'form' && isFilePattern(leaf)
        ? readFile(leaf, name, refuse)
        : readText(leaf, text, refuse),
    );
}

/** `expected` with its elements read, if it speaks of a list of values. */
function readList(expected: unknown, field: NamedField, readOne: Read): unknown {
  const readAll: Read = (list) => Array.from(list as Values, (each) => readOne(each));
  if (Array.isArray(expected)) return readAll(expected);
  const demand = demandOf(expected);
  const [operand] = demand ? operandsOf(expected) : [];
  if (demand === 'elements' || (demand === 'fields' && Array.isArray(operand))) {
    return withOperands(expected, nameOf(expected) === 'ArrayOf' ? readOne : readAll);
  }
  // A header or a cookie is mostly one long text, so there a string is sought in it.
  const isSought = typeof operand === 'string' && (field === 'headers' || field === 'cookies');
  return demand === 'content' && !isSought ? withOperands(expected, readOne) : undefined;
}

function asList(expected: unknown): unknown {
  const [part] = demandOf(expected) === 'content' ? operandsOf(expected) : [];
  return new Adapted<Values>(expected, (values, comparison) => {
    const found = comparison.settle(expected, [...values]);
    if (found === undefined || typeof part !== 'string') return found;
    const isPart = values.some((value) => typeof value === 'string' && value.includes(part));
    return isPart ? { ...found, note: ONE_OF_THE_VALUES } : found;
  });
}

/** Clients differ in whether they send a repeated header as several lines or as one. */
function asHeaderList(expected: unknown, name: string): unknown {
  return new Adapted<readonly string[]>(expected, (lines, comparison) => {
    const fills = comparison.trial(expected, lines);
    if (fills) return void comparison.keep(fills);
    return comparison.settle(expected, splitHeader(name, lines));
  });
}

/** Clients send nothing for an empty list. */
function meansAbsent(expected: unknown): boolean {
  return expected === undefined || (Array.isArray(expected) && expected.length === 0);
}

/** `arg.not('a')` wants the name sent, as every matcher does unless it offers absence. */
function allowsAbsence(expected: unknown): boolean {
  const name = nameOf(expected);
  if (name === 'anyOf') return operandsOf(expected).some(allowsAbsence);
  if (name === 'eq' || name === 'allOf') return operandsOf(expected).every(allowsAbsence);
  return meansAbsent(name === 'unordered' ? [...(operandsOf(expected)[0] as Values)] : expected);
}
