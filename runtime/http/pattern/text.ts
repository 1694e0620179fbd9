import { Buffer } from 'node:buffer';
import { isUint8Array } from 'node:util/types';
import { arg, mismatch } from '../../core';
import { isAnyMatcher, isKind, mustBe } from '../check-fields';
import { ImpossibleValue, neverMatches, throughLogic } from './logic';
import {
  FieldMatcher,
  converting,
  categoryOf,
  operandsOf,
  wantsOtherClass,
  withOperands,
} from './matchers';

/** The rules of one field that holds text. */
export interface TextField {
  /** How errors name it. */
  readonly what: string;
  /** What it takes, where that is more than text. */
  readonly takes?: string;
  /** It takes numbers and booleans, which are sent as text. */
  readonly takesNumbers?: boolean;
  /** Reads a text that is expected as the whole value. */
  readonly whole?: (text: string) => unknown;
  /** Reads a text that is sought in the value. */
  readonly part?: (text: string) => string;
  /** Reads a RegExp that is sought in the value. */
  readonly regExp?: (sought: RegExp) => RegExp;
}

export const TEXT = 'a string, a RegExp or a matcher';

const DECIMAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
/** ISO 8601 and HTTP's own form. `Date` would also read "7" as a day. */
const DATE = /^\d{4}-\d\d-\d\d| GMT$/;

export function readTextField(expected: unknown, field: TextField): unknown {
  const { what, takes = TEXT, takesNumbers = false, whole = (text) => text } = field;
  return throughLogic(expected, (leaf) => {
    if (typeof leaf === 'string') return whole(leaf);
    if (takesNumbers && /^(number|bigint|boolean)$/.test(typeof leaf)) return whole(String(leaf));
    if (isKind(leaf, 'RegExp')) return readTextField(arg.matches(leaf as RegExp), field);
    if (!isAnyMatcher(leaf)) {
      throw new ImpossibleValue(mustBe(what, takes, leaf), leaf !== undefined && leaf !== null);
    }

    const category = categoryOf(leaf);
    const [operand] = category ? operandsOf(leaf) : [];
    if (category === undefined) return leaf;
    if (category === 'identity') return readTextField(operand, field);
    if (category === 'order' && takesNumbers) return ordering(leaf);
    if (category === 'class' && !wantsOtherClass(leaf, ['String'])) return leaf;
    if (category === 'search' || (category === 'content' && typeof operand === 'string')) {
      return withOperands(leaf, (sought) => readSought(sought as string | RegExp, field));
    }
    throw neverMatches(what, 'text', leaf);
  });
}

/** Applies an ordering matcher such as `arg.gt` to text, parsed as the type of its bound. */
export function ordering(matcher: unknown): unknown {
  const [bound] = operandsOf(matcher);
  const parse = (text: string): unknown => {
    if (typeof bound === 'object') return DATE.test(text) && new Date(text);
    if (typeof bound === 'bigint' && /^-?\d{1,400}$/.test(text)) return BigInt(text);
    return DECIMAL.test(text) && Number(text);
  };
  return new FieldMatcher(matcher, (actual, comparison) => {
    const value = typeof actual === 'string' ? parse(actual) : actual;
    return comparison.compare(matcher, value) && mismatch(matcher, actual);
  });
}

/** What can be expected as bytes or as text: a body, or the content of a file. */
export interface BytesAndText {
  readonly bytes: Buffer;
  readonly text: string;
}

/** `predicatesGet` chooses bytes or text for matchers that accept either. */
export function readContent(
  expected: unknown,
  field: TextField,
  predicatesGet: keyof BytesAndText,
): unknown {
  return throughLogic(expected, (leaf) => {
    if (isUint8Array(leaf)) {
      const wanted = Buffer.from(leaf);
      return new FieldMatcher<BytesAndText>(wanted, ({ bytes }, comparison) =>
        wanted.equals(bytes) ? undefined : comparison.compareFully(wanted, bytes),
      );
    }
    const isOpaque = isAnyMatcher(leaf) && (categoryOf(leaf) ?? 'class') === 'class';
    if (isOpaque && predicatesGet === 'bytes')
      return converting<BytesAndText>(leaf, (it) => it.bytes);
    return converting<BytesAndText>(readTextField(leaf, field), (it) => it.text);
  });
}

/** A content type may have parameters, such as a charset, beyond those that are expected. */
export function readContentType(expected: string): unknown {
  const [wantedType, ...wanted] = partsOfType(expected);
  return new FieldMatcher<string>(expected, (actual) => {
    if (actual === expected) return undefined;
    const [type, ...parameters] = partsOfType(actual);
    const fits = type === wantedType && wanted.every((parameter) => parameters.includes(parameter));
    return fits ? undefined : mismatch(expected, actual);
  });
}

function partsOfType(contentType: string): string[] {
  return contentType.toLowerCase().replace(/[\s"]/g, '').split(';').filter(Boolean);
}

function readSought(sought: string | RegExp, { part, regExp }: TextField): string | RegExp {
  if (typeof sought === 'string') return part?.(sought) ?? sought;
  return regExp?.(sought) ?? sought;
}
