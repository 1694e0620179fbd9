import type { Subject } from '../failures/finding';
import type { MockError } from '../failures/mock-error';
import { guardExit } from '../lifetime/exit-guard';
import { registry } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import type { Entry } from './entry';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import type { Order } from './order';
import { keepRemains } from './remains';

/** A call that failed, kept so that verification reports it even if its error was caught. */
export interface FailedCall extends Subject {
  readonly operation: Operation;
  readonly error: MockError;
  /** Itself, and the expectations that its message shows. */
  readonly subjects: readonly Subject[];
}

/** What became of a call. An operation stands for itself when a fallback took the call. */
export type Outcome = Entry | FailedCall | Operation;

export interface LoggedCall {
  readonly operation: Operation;
  readonly outcome: Outcome;
  readonly args: readonly unknown[];
  readonly ledger: Ledger;
  readonly position: number;
}

/** What one test or suite has set on one mock, and the calls that came on its behalf. */
export class Ledger {
  entries: Entry[] = [];
  failures: FailedCall[] = [];
  /** Outcomes and arguments in turn: an object a call would double the log's memory. */
  log: (Outcome | readonly unknown[])[] = [];
  /** For each operation, the log position up to which `takeCalls` has emptied it. */
  taken: Map<Operation, number> | undefined = undefined;
  /** The orders that new expectations join: the whole mock's, and single methods'. */
  orders: Map<Operation | 'all', Order> | undefined = undefined;
  private placeInScope = -1;

  constructor(
    readonly mock: MockState,
    readonly scope: Scope,
  ) {
    // Nothing ever clears the root scope, so it holds a ledger only while there is a need.
    if (scope !== registry.root) this.enlist();
  }

  /** Has its scope verify it. */
  enlist(): void {
    if (this.placeInScope >= 0 || this.scope.ended) return;
    this.placeInScope = this.scope.ledgers.push(this) - 1;
    guardExit();
  }

  /** Lets go of a ledger that has nothing to report, where no end of a test will. */
  settle(): void {
    if (this.placeInScope < 0 || this.scope !== registry.root || this.scope.ended) return;
    const last = this.scope.ledgers.pop()!;
    if (last !== this) {
      this.scope.ledgers[this.placeInScope] = last;
      last.placeInScope = this.placeInScope;
    }
    this.placeInScope = -1;
  }

  get callCount(): number {
    return this.log.length / 2;
  }

  /** The logged calls, oldest first, leaving out the first `skipped`. */
  *calls(skipped = 0): Generator<LoggedCall> {
    for (let position = 2 * skipped; position < this.log.length; position += 2) {
      const outcome = this.log[position] as Outcome;
      const operation = 'operation' in outcome ? outcome.operation : outcome;
      const args = this.log[position + 1] as readonly unknown[];
      yield { operation, outcome, args, ledger: this, position };
    }
  }

  remove(entry: Entry): void {
    if (entry.removed) return;
    this.entries.splice(this.entries.lastIndexOf(entry), 1);
    this.mock.withdraw([entry]);
  }

  clear(): void {
    const { entries } = this;
    this.entries = [];
    this.failures = [];
    this.log = [];
    this.taken = this.orders = undefined;
    this.mock.withdraw(entries);
    this.settle();
  }

  close(): void {
    keepRemains(this);
    this.clear();
    this.mock.forget(this);
  }
}
