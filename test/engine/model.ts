// The selection and order rules, written as plainly as possible to check the engine against.

export interface ModelEntry {
  role: 'expect' | 'allow';
  /** `undefined` matches any value. */
  pattern: [number | undefined, number | undefined];
  min: number;
  max: number;
  priority: number;
  calls: number;
  removed: boolean;
}

export type Verdict = number | 'forbidden-call' | 'refused' | 'unexpected-call';

export class Model {
  readonly entries: ModelEntry[] = [];
  readonly orders: ModelEntry[][][] = [];
  /** Entries whose step has been closed by a call to a later one. */
  private readonly closed = new Set<ModelEntry>();

  /** The index of the entry that takes the call, or why it fails. */
  call(args: [number, number]): Verdict {
    const matching = this.entries.filter(
      ({ pattern, removed }) =>
        !removed && pattern.every((value, at) => value === undefined || value === args[at]),
    );
    const expectations = matching.filter((entry) => entry.role === 'expect');
    const allowances = matching.filter((entry) => entry.role === 'allow').reverse();

    if (expectations.some((entry) => entry.max === 0)) return 'forbidden-call';
    const taker = this.first(expectations.length > 0 ? expectations : allowances);
    if (taker === undefined) return expectations.length > 0 ? 'refused' : 'unexpected-call';

    taker.calls++;
    for (const earlier of this.before(taker)) this.closed.add(earlier);
    return this.entries.indexOf(taker);
  }

  unmet(): ModelEntry[] {
    return this.entries.filter((entry) => !isMet(entry));
  }

  /** Whether adding this order would make some entry come before itself. */
  makesCycle(order: ModelEntry[][]): boolean {
    const orders = [...this.orders, order];
    return this.entries.some((entry) => {
      const earlier = new Set(this.before(entry, orders));
      for (const each of earlier) this.before(each, orders).forEach((more) => earlier.add(more));
      return earlier.has(entry);
    });
  }

  private first(candidates: ModelEntry[]): ModelEntry | undefined {
    return candidates
      .filter((entry) => entry.calls < entry.max && !this.closed.has(entry))
      .filter((entry) => this.before(entry).every(isMet))
      .sort((a, b) => b.priority - a.priority)[0];
  }

  private before(entry: ModelEntry, orders = this.orders): ModelEntry[] {
    return orders.flatMap((order) => {
      const step = order.findLastIndex((phase) => phase.includes(entry));
      return step < 0 ? [] : order.slice(0, step).flat();
    });
  }
}

const isMet = (entry: ModelEntry) => entry.removed || entry.calls >= entry.min;
