import { registry } from '../lifetime/registry';
import type { Entry } from './entry';
import type { FailedCall, Ledger } from './ledger';
import type { Operation } from './operation';

/** What handled a call: an entry, a failure, or the operation itself if a fallback did. */
export type Outcome = Entry | FailedCall | Operation;

export interface LoggedCall {
  readonly operation: Operation;
  readonly outcome: Outcome;
  readonly args: readonly unknown[];
  readonly ledger: Ledger;
  /** How many calls the ledger had before it. */
  readonly position: number;
  /** Counts up across all mocks. */
  readonly time: number;
}

/** The calls of one ledger, oldest first. */
export class CallLog {
  /** Alternating outcomes and arguments. An object for each call would double the log's memory. */
  private readonly slots: (Outcome | readonly unknown[])[] = [];
  /**
   * Alternating positions and times, for each call whose time does not follow the previous call's.
   */
  private readonly gaps: number[] = [];
  private lastTime = -1;

  constructor(private readonly ledger: Ledger) {}

  get length(): number {
    return this.slots.length / 2;
  }

  add(outcome: Outcome, args: readonly unknown[]): void {
    const time = ++registry.clock;
    if (time !== ++this.lastTime) this.noteGap(time);
    this.slots.push(outcome, args);
  }

  outcomeAt(position: number): Outcome {
    return this.slots[2 * position] as Outcome;
  }

  at(position: number): LoggedCall {
    const { ledger, slots } = this;
    const outcome = this.outcomeAt(position);
    const args = slots[2 * position + 1] as readonly unknown[];
    const time = this.timeAt(position);
    return { operation: operationOf(outcome), outcome, args, ledger, position, time };
  }

  all(): LoggedCall[] {
    return Array.from({ length: this.length }, (_, position) => this.at(position));
  }

  /** The operations that have been called. */
  operations(): Set<Operation> {
    const called = new Set<Operation>();
    for (let at = 0; at < this.length; at++) called.add(operationOf(this.outcomeAt(at)));
    return called;
  }

  private noteGap(time: number): void {
    this.gaps.push(this.length, time);
    this.lastTime = time;
  }

  private timeAt(position: number): number {
    const { gaps } = this;
    let [low, high] = [0, gaps.length / 2];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (gaps[2 * middle]! <= position) low = middle;
      else high = middle;
    }
    return gaps[2 * low + 1]! + position - gaps[2 * low]!;
  }
}

/** The last `limit` calls that pass `test`, oldest first. */
export function latestCalls(
  ledgers: readonly Ledger[],
  limit: number,
  test: (operation: Operation, outcome: Outcome) => boolean,
): LoggedCall[] {
  const found: LoggedCall[] = [];
  for (const { log } of ledgers.toReversed()) {
    for (let position = log.length - 1; position >= 0 && found.length < limit; position--) {
      const outcome = log.outcomeAt(position);
      if (test(operationOf(outcome), outcome)) found.push(log.at(position));
    }
  }
  return found.reverse();
}

function operationOf(outcome: Outcome): Operation {
  return 'operation' in outcome ? outcome.operation : outcome;
}
