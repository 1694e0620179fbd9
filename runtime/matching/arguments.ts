import { Comparison } from './comparison';
import { describeValue } from './describe';
import { fault, isMatchFault } from './fault';
import { kindOf } from './kinds';
import { isAsymmetric, isObject, ruleOf } from './matcher';
import { mismatch, type Mismatch } from './mismatch';

export { explainMismatch } from './explain';
export { isMatchFault } from './fault';
export type { Mismatch } from './mismatch';

/** `commit` fills the captures: call it only if the expectation takes the call. */
export type Match = { readonly ok: true; readonly commit?: () => void } | Mismatch;

const MATCHED: Match = { ok: true };
/** Counting stops here: nothing this far off is a near miss. */
const MAX_DISTANCE = 1000;

/**
 * Compares a call's arguments with the expected ones. Those past `arity` count only if something
 * is expected of them. Throws a match fault when there is no verdict.
 */
export function matchArguments(
  expected: readonly unknown[],
  actual: readonly unknown[],
  arity: number,
): Match {
  const count = countOf(expected, actual, arity);
  let comparison: Comparison | undefined;
  for (let position = 0; position < count; position++) {
    const wanted = expected[position];
    const received = actual[position];
    if (wanted === received) continue;
    let found: Mismatch | undefined;
    if (isObject(wanted)) {
      if (position === expected.length - 1 && isRest(wanted)) break;
      found = compareArgument(wanted, received, position, (comparison ??= new Comparison()));
    } else if (wanted === wanted || received === received) {
      found = mismatch(wanted, received);
    }
    if (found) {
      found.position = position;
      return found;
    }
  }
  return comparison?.fills ? committing(comparison.fills) : MATCHED;
}

/** How far the call is from matching: 0 for a match, else about the number of fields that differ. */
export function distance(
  expected: readonly unknown[],
  actual: readonly unknown[],
  arity: number,
): number {
  let total = 0;
  const tally = (found: Mismatch): boolean => (total += weightOf(found)) < MAX_DISTANCE;
  const count = isRest(expected.at(-1)) ? expected.length - 1 : countOf(expected, actual, arity);
  for (let position = 0; position < count && total < MAX_DISTANCE; position++) {
    const comparison = new Comparison();
    comparison.tally = tally;
    try {
      const found = comparison.settle(expected[position], actual[position]);
      if (found) tally(found);
    } catch {
      total++;
    }
  }
  return Math.min(total, MAX_DISTANCE);
}

/** What is wrong with a list of expected arguments, if anything. */
export function checkExpectedArguments(expected: readonly unknown[]): string | undefined {
  for (let position = 0; position < expected.length - 1; position++) {
    if (isRest(expected[position])) {
      return 'arg.rest() stands for all remaining arguments, so it must come last. Use arg.any() for a single one.';
    }
  }
  return undefined;
}

function countOf(expected: readonly unknown[], actual: readonly unknown[], arity: number): number {
  const given = actual.length < arity ? actual.length : arity;
  return given > expected.length ? given : expected.length;
}

function isRest(value: unknown): boolean {
  return ruleOf(value)?.rest === true;
}

function compareArgument(
  expected: object,
  actual: unknown,
  position: number,
  comparison: Comparison,
): Mismatch | undefined {
  try {
    return comparison.settle(expected, actual);
  } catch (error) {
    if (isMatchFault(error)) throw error;
    throw fault(
      `Argument ${position + 1} could not be compared, because reading it or the expected value ` +
        `threw ${describeValue(error)}. Match it with arg.same() or arg.any(), which do not read it.`,
      error,
    );
  }
}

function committing(fills: readonly (() => void)[]): Match {
  return { ok: true, commit: () => fills.forEach((fill) => fill()) };
}

/** An object that is missing altogether is as far off as one whose fields all differ. */
function weightOf({ expected, weight }: Mismatch): number {
  if (weight !== undefined) return weight;
  const isLiteral = isObject(expected) && !isAsymmetric(expected) && kindOf(expected) === 'plain';
  return (isLiteral && Object.keys(expected).length) || 1;
}
