// Searches that are made only for a message, so none of them may cost much.
import { indexCandidates } from './candidates';
import { Comparison } from './comparison';
import { countDifferences, MAX_DISTANCE } from './distance';
import { isObject } from './matcher';
import type { Mismatch } from './mismatch';
import { sharedStart } from './text-search';

const MAX_STEPS = 3_000_000;
const STEPS_PER_PAIR = 30;

export interface Pair {
  readonly index: number;
  readonly expected: unknown;
  readonly actual: unknown;
}

/** The first difference in data between two values, or else the first of any sort. */
export function firstDifference(expected: unknown, actual: unknown): Mismatch | undefined {
  const comparison = new Comparison();
  comparison.dataOnly = true;
  return (
    comparison.compareFully(expected, actual) ?? new Comparison().compareFully(expected, actual)
  );
}

/** The pair that differs least, and how. Pairs that match are passed over. */
export function nearestPair(pairs: Iterable<Pair>): (Pair & { found: Mismatch }) | undefined {
  let nearest: Pair | undefined;
  let least = Infinity;
  let steps = 0;
  for (const pair of pairs) {
    const comparison = new Comparison();
    const score = scoreOf(pair, comparison);
    if (score > 0 && score < least) [nearest, least] = [pair, score];
    if ((steps += comparison.steps + STEPS_PER_PAIR) > MAX_STEPS) break;
  }
  const found = nearest && firstDifference(nearest.expected, nearest.actual);
  return found && { ...(nearest as Pair), found };
}

/** `expected` beside each of `elements`, or beside those at `positions`. */
export function* pairsWith(
  expected: unknown,
  elements: readonly unknown[],
  positions: Iterable<number> = elements.keys(),
): Iterable<Pair> {
  for (const index of positions) yield { index, expected, actual: elements[index] };
}

function scoreOf({ expected, actual }: Pair, comparison: Comparison): number {
  const count = countDifferences(expected, actual, MAX_DISTANCE, comparison);
  if (count === 0) return 0;
  if (typeof expected === 'string' && typeof actual === 'string') {
    return 1 + 1 / (1 + sharedStart(expected, actual));
  }
  const isOtherType = isObject(expected) !== isObject(actual);
  return isOtherType ? MAX_DISTANCE + count : count;
}

/** The positions in either list that are left when each expected element takes its first match. Nothing if that takes too long. */
export function leftOver(
  expected: readonly unknown[],
  actual: readonly unknown[],
): { expected: number[]; actual: number[] } | undefined {
  const comparison = new Comparison();
  const candidatesFor = indexCandidates(expected, actual);
  const taken = new Set<number>();
  const unpaired: number[] = [];
  for (let index = 0; index < expected.length; index++) {
    if (comparison.steps > MAX_STEPS) return undefined;
    const candidates = candidatesFor(expected[index]);
    const { positions } = candidates;
    while (taken.has(positions[candidates.held] as number)) candidates.held++;
    let at = candidates.held;
    const fits = (position: number): boolean =>
      !taken.has(position) && !!comparison.tryMatch(expected[index], actual[position]);
    while (at < positions.length && !fits(positions[at] as number)) at++;
    comparison.steps += at - candidates.held;
    if (at < positions.length) taken.add(positions[at] as number);
    else unpaired.push(index);
  }
  return { expected: unpaired, actual: [...actual.keys()].filter((index) => !taken.has(index)) };
}
