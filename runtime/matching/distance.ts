import { Comparison } from './comparison';
import { kindOf } from './kinds';
import { isAsymmetric, isObject } from './matcher';
import type { Mismatch } from './mismatch';

/** Counting stops here: nothing this far off is a near miss. */
export const MAX_DISTANCE = 1000;

/** About how many fields of `actual` differ from `expected`, up to `limit`. A fault counts as one. */
export function countDifferences(
  expected: unknown,
  actual: unknown,
  limit: number,
  comparison = new Comparison(),
): number {
  let total = 0;
  comparison.onDifference = (found) => (total += weightOf(found)) < limit;
  try {
    const found = comparison.compareFully(expected, actual);
    if (found) total += weightOf(found);
  } catch {
    total++;
  }
  return Math.min(total, limit);
}

/** An object that is missing altogether is as far off as one whose fields all differ. */
function weightOf({ expected, weight }: Mismatch): number {
  if (weight !== undefined) return weight;
  const isLiteral = isObject(expected) && !isAsymmetric(expected) && kindOf(expected) === 'plain';
  return (isLiteral && Object.keys(expected).length) || 1;
}
