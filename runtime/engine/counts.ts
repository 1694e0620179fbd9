import type { Response, Role } from './entry';

/** A count as stated. A bound is missing where only `atLeast` or `atMost` was used. */
export interface Count {
  readonly min: number | undefined;
  readonly max: number | undefined;
  /** The indexes, from `start` up to `end`, of the responses added just before this count. */
  readonly start: number;
  readonly end: number;
}

/** How many calls an entry takes in all, and how many of them each response answers. */
export interface CallPlan {
  readonly min: number;
  readonly max: number;
  readonly uses: readonly number[];
}

/**
 * Adds a count to those stated so far. It is kept separate if it would overwrite the last count and
 * a response was added between them. Otherwise it is merged into the last.
 */
export function withCount(counts: readonly Count[], count: Count): Count[] {
  const last = counts.at(-1);
  if (last === undefined) return [count];
  const overwrites =
    (count.min !== undefined && last.min !== undefined) ||
    (count.max !== undefined && last.max !== undefined);
  if (count.end > last.end && (overwrites || counts.length > 1)) return [...counts, count];
  const amended = { ...count, min: count.min ?? last.min, max: count.max ?? last.max };
  return [...counts.slice(0, -1), amended];
}

/** The counts that apply. In `times(2).returns(a).once()`, the later count replaces the earlier. */
export function countsInForce(counts: readonly Count[], responses: number): readonly Count[] {
  const [first, second] = counts;
  const isDefault = counts.length === 2 && first!.end === 0 && second!.start === 0;
  return isDefault && second!.end === responses
    ? withCount([{ ...first!, end: responses }], second!)
    : counts;
}

/** The usage error, if several counts cannot each be matched to the response before them. */
export function problemWith(counts: readonly Count[], responses: number): string | undefined {
  if (counts[0]!.end === 0) {
    return (
      'With several counts, each belongs to the response before it, but the first has none. ' +
      'Put each count after its response, as in returns(a).times(2).returns(b).once().'
    );
  }
  if (counts.some(({ max = Infinity, end }) => max === Infinity && end < responses)) {
    return (
      'A response whose count has no maximum is never used up, so the next one would get no call. ' +
      'Give it a maximum, or put it last.'
    );
  }
  return undefined;
}

/** The plan for several counts. A response without a count answers one call, as it usually does. */
export function planCalls(
  role: Role,
  responses: readonly Response[],
  counts: readonly Count[],
): CallPlan {
  const uses = responses.map(({ kind }): number => (kind === 'stream' ? Infinity : 1));
  const wants = responses.map(({ kind }): number => (kind === 'stream' ? 0 : 1));
  if (role === 'allowance') uses[uses.length - 1] = Infinity;
  for (const { min = 0, max = Infinity, start, end } of counts) {
    // The elements of an array share their count, and the last one takes what is left of it.
    for (let index = start; index < end; index++) {
      const most = index === end - 1 ? Infinity : 1;
      uses[index] = Math.min(most, Math.max(0, max - (index - start)));
      wants[index] = Math.min(most, Math.max(0, min - (index - start)));
    }
  }

  // A response gets its first call only when those before it are used up.
  const last = role === 'allowance' ? -1 : wants.findLastIndex((calls) => calls > 0);
  const needed = uses.slice(0, Math.max(0, last)).filter(Number.isFinite);
  return { min: sum(needed) + (wants[last] ?? 0), max: sum(uses), uses };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
