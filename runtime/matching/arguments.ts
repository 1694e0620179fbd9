import { Comparison, type CaptureFill } from './comparison';
import { describeValue } from './describe';
import { countDifferences, MAX_DISTANCE } from './distance';
import { matchFault, isMatchFault } from './fault';
import { isObject, ruleOf } from './matcher';
import { mismatch, type Mismatch } from './mismatch';

export { explainMismatch } from './explain';
export { isMatchFault } from './fault';
export type { Mismatch } from './mismatch';

/** `commit` fills the captures: call it only if the expectation takes the call. */
export type Match = { readonly ok: true; readonly commit?: CaptureFill } | Mismatch;

const MATCHED: Match = { ok: true };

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
      if (found?.isByIdentity) {
        found.better = differenceInData.bind(undefined, expected, actual, count);
      }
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
  const count = isRest(expected.at(-1)) ? expected.length - 1 : countOf(expected, actual, arity);
  for (let position = 0; position < count && total < MAX_DISTANCE; position++) {
    total += countDifferences(expected[position], actual[position], MAX_DISTANCE - total);
  }
  return total;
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

/**
 * The first difference in plain data. It is more useful than one in closures, which nearly always
 * differ.
 */
function differenceInData(
  expected: readonly unknown[],
  actual: readonly unknown[],
  count: number,
): Mismatch | undefined {
  const comparison = new Comparison();
  comparison.dataOnly = true;
  for (let position = 0; position < count && !isRest(expected[position]); position++) {
    const found = comparison.compareFully(expected[position], actual[position]);
    if (found) return { ...found, position };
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
    return comparison.compareFully(expected, actual);
  } catch (error) {
    if (isMatchFault(error)) throw error;
    throw matchFault(
      `Argument ${position + 1} could not be compared, because reading it or the expected value ` +
        `threw ${describeValue(error)}. Match it with arg.same() or arg.any(), which do not read it.`,
      error,
    );
  }
}

function committing(fills: readonly CaptureFill[]): Match {
  const commit: CaptureFill = () => {
    const undos = fills.map((fill) => fill());
    return () => undos.forEach((undo) => undo());
  };
  return { ok: true, commit };
}
