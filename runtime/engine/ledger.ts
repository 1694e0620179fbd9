import type { Finding, FailureTime, Reportable, ReportFilter } from '../failures/finding';
import type { MockError } from '../failures/mock-error';
import { canSee } from '../lifetime/ownership';
import { guardExit, registry } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import { copyValue } from '../matching/copy';
import { rememberEnded } from './ended-scopes';
import type { Entry } from './entry';
import { failedCallFinding, findingOf } from './findings';
import { CallLog, type Outcome } from './log';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import type { Order } from './order';
import type { PastEntry } from './past-entry';
import { pastFindings } from './replay';

/** A call that failed, kept so that verification reports it even if its error was caught. */
export interface FailedCall extends Reportable {
  readonly operation: Operation;
  readonly error: MockError;
  readonly moment: FailureTime;
  /** Itself, and the expectations that its message shows. */
  readonly reportables: readonly Reportable[];
}

/** What one test or suite has set on one mock, with the calls and failures that it owns. */
export class Ledger {
  entries: Entry[] = [];
  failures: FailedCall[] = [];
  log = new CallLog(this);
  /** What `already` has set. These take no new calls. */
  pastEntries: PastEntry[] | undefined = undefined;
  /** For each operation, the log position up to which `takeCalls` has emptied it. */
  taken: Map<Operation, number> | undefined = undefined;
  /** The orders that new expectations join: the whole mock's, and single methods'. */
  orders: Map<Operation | 'all', Order> | undefined = undefined;
  /** What has been written to the properties of a lenient mock, by key. */
  writes: Map<PropertyKey, { operation: Operation; value: unknown }> | undefined = undefined;
  /** The tests and suites within its scope that have cleared the mock for themselves. */
  private hiddenFrom: WeakSet<Scope> | undefined = undefined;
  private indexInScope = -1;

  constructor(
    readonly mock: MockState,
    readonly scope: Scope,
  ) {
    // Nothing ever clears the root scope, so it holds a ledger only while there is a need.
    if (scope !== registry.root) this.registerInScope();
  }

  /** Registers this ledger for verification at the end of its test or suite. */
  registerInScope(): void {
    if (this.indexInScope >= 0 || this.scope.ended) return;
    guardExit();
    this.indexInScope = this.scope.ledgers.push(this) - 1;
  }

  /** Unregisters a ledger that has nothing to report from the root scope, which never ends. */
  unregisterFromRoot(): void {
    if (this.indexInScope < 0 || this.scope !== registry.root || this.scope.ended) return;
    const last = this.scope.ledgers.pop()!;
    if (last !== this) {
      this.scope.ledgers[this.indexInScope] = last;
      last.indexInScope = this.indexInScope;
    }
    this.indexInScope = -1;
  }

  /** Whether its entries apply to code that belongs to `caller`. */
  appliesTo(caller: Scope): boolean {
    if (this.hiddenFrom !== undefined) {
      for (let scope: Scope | undefined = caller; scope; scope = scope.parent) {
        if (this.hiddenFrom.has(scope)) return false;
      }
    }
    return canSee(caller, this.scope);
  }

  hideFrom(scope: Scope): void {
    (this.hiddenFrom ??= new WeakSet()).add(scope);
  }

  logCall(operation: Operation, outcome: Outcome, args: readonly unknown[]): void {
    const { mock } = this;
    if (!mock.records) return;
    const logged = mock.copies && !operation.isRemote ? (copyValue(args) as unknown[]) : args;
    this.log.add(outcome, logged);
  }

  findings(filter?: ReportFilter): Finding[] {
    const findings: Finding[] = [];
    for (const failure of this.failures) {
      if (filter?.(failure) ?? true) findings.push(failedCallFinding(failure));
    }
    for (const entry of this.entries) {
      const finding = findingOf(entry);
      if (finding && (filter?.(entry) ?? true)) findings.push(finding);
    }
    return this.pastEntries ? findings.concat(pastFindings(this.pastEntries, filter)) : findings;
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
    this.log = new CallLog(this);
    this.taken = this.orders = this.pastEntries = undefined;
    this.mock.withdraw(entries);
    this.unregisterFromRoot();
  }

  forgetWrites(): void {
    const { writes } = this;
    if (writes === undefined) return;
    this.writes = undefined;
    for (const { operation } of writes.values()) this.mock.refresh(operation);
  }

  close(): void {
    rememberEnded(this);
    this.clear();
    this.forgetWrites();
    this.mock.forget(this);
  }
}
