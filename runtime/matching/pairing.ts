import { indexCandidates, type Candidates } from './candidates';
import type { Comparison, Fill } from './comparison';
import { isObject } from './matcher';

const STEPS_PER_CLAIM = 30;

/** An expected element, and the actual one that it holds for now. */
interface Claim {
  readonly index: number;
  readonly candidates: Candidates;
  fills: readonly Fill[];
}

/**
 * Gives each expected element an actual one of its own, from a list of the same length.
 * Returns the index of an expected element that no arrangement can serve.
 */
export function firstUnpaired(
  expected: readonly unknown[],
  actual: readonly unknown[],
  comparison: Comparison,
): number | undefined {
  // Equal primitives are interchangeable, so they are only counted.
  const owed = new Map<unknown, number>();
  const open: number[] = [];
  for (let index = 0; index < expected.length; index++) {
    const element = expected[index];
    if (isObject(element)) open.push(index);
    else if (element !== actual[index]) owed.set(element, (owed.get(element) ?? 0) + 1);
  }
  const left: unknown[] = [];
  for (let index = 0; index < actual.length; index++) {
    const element = actual[index];
    if (element === expected[index] && !isObject(element)) continue;
    const count = owed.get(element);
    if (count) owed.set(element, count - 1);
    else left.push(element);
  }
  if (left.length > open.length) return expected.findIndex((element) => owed.get(element));

  comparison.spend(open.length * STEPS_PER_CLAIM);
  const wanted = open.map((index) => expected[index]);
  const index = new Pairing(wanted, left, comparison).firstUnpaired();
  return index === undefined ? undefined : open[index];
}

/** A maximum bipartite matching, by augmenting paths. */
class Pairing {
  /** For each actual element, the claim that holds it. */
  private readonly holders: (Claim | undefined)[];

  constructor(
    private readonly expected: readonly unknown[],
    private readonly actual: readonly unknown[],
    private readonly comparison: Comparison,
  ) {
    this.holders = actual.map(() => undefined);
  }

  firstUnpaired(): number | undefined {
    const candidatesFor = indexCandidates(this.expected, this.actual);
    for (let index = 0; index < this.expected.length; index++) {
      const claim: Claim = { index, candidates: candidatesFor(this.expected[index]), fills: [] };
      if (!this.takeFree(claim) && !this.displace(claim)) return index;
    }
    for (const claim of this.holders) this.comparison.keep((claim as Claim).fills);
    return undefined;
  }

  private takeFree(claim: Claim): boolean {
    const { candidates } = claim;
    const { positions } = candidates;
    for (let at = candidates.held; at < positions.length; at++) {
      const position = positions[at] as number;
      if (this.holders[position]) {
        // An element that is held never comes free, so it moves to where no search starts.
        positions[at] = positions[candidates.held] as number;
        positions[candidates.held++] = position;
        continue;
      }
      const fills = this.trial(claim, position);
      if (fills) {
        this.hold(claim, position, fills);
        return true;
      }
    }
    return false;
  }

  /** Looks for a chain of claims that can each move on to make room for the one before. */
  private displace(first: Claim): boolean {
    const takers = new Map<Claim, { claim: Claim; position: number; fills: readonly Fill[] }>();
    const unreached = new Map<Candidates, number[]>();
    const queue = [first];
    for (const claim of queue) {
      const positions = unreached.get(claim.candidates) ?? [...claim.candidates.positions];
      const left: number[] = [];
      unreached.set(claim.candidates, left);
      this.comparison.spend(positions.length);
      for (const position of positions) {
        const holder = this.holders[position];
        if (!holder || takers.has(holder)) continue;
        const fills = this.trial(claim, position);
        if (!fills) {
          left.push(position);
          continue;
        }
        takers.set(holder, { claim, position, fills });
        if (!this.takeFree(holder)) {
          queue.push(holder);
          continue;
        }
        for (let move = takers.get(holder); move; move = takers.get(move.claim)) {
          this.hold(move.claim, move.position, move.fills);
        }
        return true;
      }
    }
    return false;
  }

  private trial(claim: Claim, position: number): readonly Fill[] | undefined {
    return this.comparison.trial(this.expected[claim.index], this.actual[position]);
  }

  private hold(claim: Claim, position: number, fills: readonly Fill[]): void {
    claim.fills = fills;
    this.holders[position] = claim;
  }
}
