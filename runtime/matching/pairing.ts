import { indexCandidates, type Candidates } from './candidates';
import type { Comparison, CaptureFill } from './comparison';
import { isObject } from './matcher';

const STEPS_PER_ASSIGNMENT = 30;

/** An expected element, with its state while it is paired with an actual one. */
interface Assignment {
  readonly index: number;
  readonly candidates: Candidates;
  fills: readonly CaptureFill[];
}

/**
 * Pairs each expected element with a different actual one, from a list of the same length. Returns
 * the index of an expected element that no pairing can match.
 */
export function firstUnpaired(
  expected: readonly unknown[],
  actual: readonly unknown[],
  comparison: Comparison,
): number | undefined {
  // Equal primitives are interchangeable, so they are only counted.
  const unpaired = new Map<unknown, number>();
  const open: number[] = [];
  for (let index = 0; index < expected.length; index++) {
    const element = expected[index];
    if (isObject(element)) open.push(index);
    else if (element !== actual[index]) unpaired.set(element, (unpaired.get(element) ?? 0) + 1);
  }
  const left: unknown[] = [];
  for (let index = 0; index < actual.length; index++) {
    const element = actual[index];
    if (element === expected[index] && !isObject(element)) continue;
    const count = unpaired.get(element);
    if (count) unpaired.set(element, count - 1);
    else left.push(element);
  }
  if (left.length > open.length) return expected.findIndex((element) => unpaired.get(element));

  comparison.countSteps(open.length * STEPS_PER_ASSIGNMENT);
  const wanted = open.map((index) => expected[index]);
  const index = new Pairing(wanted, left, comparison).firstUnpaired();
  return index === undefined ? undefined : open[index];
}

/** A maximum bipartite matching, by augmenting paths. */
class Pairing {
  /** For each actual element, the assignment that it is paired with. */
  private readonly holders: (Assignment | undefined)[];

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
      const assignment: Assignment = {
        index,
        candidates: candidatesFor(this.expected[index]),
        fills: [],
      };
      if (!this.takeFree(assignment) && !this.displace(assignment)) return index;
    }
    for (const assignment of this.holders)
      this.comparison.keepFills((assignment as Assignment).fills);
    return undefined;
  }

  private takeFree(assignment: Assignment): boolean {
    const { candidates } = assignment;
    const { positions } = candidates;
    for (let at = candidates.held; at < positions.length; at++) {
      const position = positions[at] as number;
      if (this.holders[position]) {
        // A paired element stays paired, so move it to the front, which later searches skip.
        positions[at] = positions[candidates.held] as number;
        positions[candidates.held++] = position;
        continue;
      }
      const fills = this.tryMatch(assignment, position);
      if (fills) {
        this.hold(assignment, position, fills);
        return true;
      }
    }
    return false;
  }

  /**
   * Looks for an augmenting path: assignments that can each move to make room for the one before.
   */
  private displace(first: Assignment): boolean {
    const takers = new Map<
      Assignment,
      { assignment: Assignment; position: number; fills: readonly CaptureFill[] }
    >();
    const unreached = new Map<Candidates, number[]>();
    const queue = [first];
    for (const assignment of queue) {
      const positions = unreached.get(assignment.candidates) ?? [
        ...assignment.candidates.positions,
      ];
      const left: number[] = [];
      unreached.set(assignment.candidates, left);
      this.comparison.countSteps(positions.length);
      for (const position of positions) {
        const holder = this.holders[position];
        if (!holder || takers.has(holder)) continue;
        const fills = this.tryMatch(assignment, position);
        if (!fills) {
          left.push(position);
          continue;
        }
        takers.set(holder, { assignment, position, fills });
        if (!this.takeFree(holder)) {
          queue.push(holder);
          continue;
        }
        for (let move = takers.get(holder); move; move = takers.get(move.assignment)) {
          this.hold(move.assignment, move.position, move.fills);
        }
        return true;
      }
    }
    return false;
  }

  private tryMatch(assignment: Assignment, position: number): readonly CaptureFill[] | undefined {
    return this.comparison.tryMatch(this.expected[assignment.index], this.actual[position]);
  }

  private hold(assignment: Assignment, position: number, fills: readonly CaptureFill[]): void {
    assignment.fills = fills;
    this.holders[position] = assignment;
  }
}
