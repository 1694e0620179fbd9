import type { Entry } from './entry';

/** Where an entry stands in one order. */
export interface OrderPosition {
  readonly order: Order;
  readonly step: number;
}

/** A sequence of steps, each holding entries that may take their calls in any order. */
export class Order {
  readonly steps: (readonly Entry[])[] = [];
  /** The last step that took a call. All before it are closed. */
  current = 0;

  append(entries: readonly Entry[]): void {
    const position = { order: this, step: this.steps.push(entries) - 1 };
    for (const entry of entries) (entry.positions ??= []).push(position);
  }

  /** Removes this order from its entries. */
  release(): void {
    for (const entry of this.steps.flat()) {
      entry.positions = entry.positions?.filter(({ order }) => order !== this);
    }
  }

  isOpen(step: number): boolean {
    return step >= this.current && this.firstUnmetStep(step) === step;
  }

  /** The first step before `limit` that lacks its minimum, or else `limit`. */
  firstUnmetStep(limit: number): number {
    let step = this.current;
    while (step < limit && this.steps[step]!.every((entry) => entry.isMet)) step++;
    return step;
  }
}

/** The position that keeps `entry` from taking a call now, if any. */
export function blockingPosition({ positions }: Entry): OrderPosition | undefined {
  return positions?.find(({ order, step }) => !order.isOpen(step));
}

export function advanceOrders({ positions }: Entry): void {
  if (positions !== undefined) for (const { order, step } of positions) order.current = step;
}

/** An entry that would have to come before itself if `steps` became an order too. */
export function findCycle(steps: readonly (readonly Entry[])[]): Entry | undefined {
  // From the last step back, gather all that must come later. No step may be among them.
  const later = new Set<Entry>();
  for (const step of steps.toReversed()) {
    const repeated = step.find((entry) => later.has(entry));
    if (repeated) return repeated;
    const pending = [...step];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      if (later.has(entry)) continue;
      later.add(entry);
      for (const successor of successorsOf(entry)) pending.push(successor);
    }
  }
  return undefined;
}

function successorsOf({ positions = [] }: Entry): Entry[] {
  return positions.flatMap(({ order, step }) => order.steps[step + 1] ?? []);
}
