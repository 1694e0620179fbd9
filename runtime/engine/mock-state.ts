import type { Obstacle } from '../failures/failure';
import type { Boundary } from '../failures/location';
import { actingScope, callingScope, currentScope, hasOnlyUser } from '../lifetime/ownership';
import { guardExit, registry } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import type { MockOptions } from '../types/options';
import type { MockCall } from './call';
import type { EndedScopes } from './ended-scopes';
import type { Entry } from './entry';
import { EntryList } from './entry-list';
import { Ledger } from './ledger';
import { lenientResult } from './lenient';
import type { Operation } from './operation';

/** The entries of one operation, by role. */
export interface OperationEntries {
  readonly expectation: EntryList;
  readonly allowance: EntryList;
}

/** One operation of one mock. */
export interface CallTarget {
  readonly state: MockState;
  readonly operation: Operation;
}

export type Implementation = (receiver: unknown, args: readonly unknown[]) => unknown;

/** All that the engine knows of one mock. A subclass ties it to the object that users hold. */
export abstract class MockState {
  /** The object that users hold. */
  self: object | undefined = undefined;
  readonly name: string;
  readonly records: boolean;
  /** The test or suite that made it. */
  readonly owner: Scope;
  /** The mocks that its nested properties have made so far, by key. */
  children: Map<PropertyKey, MockState> | undefined = undefined;
  /** By operation id. */
  readonly tables: (OperationEntries | undefined)[] = [];
  /** Called whenever a call, a failure or a removal may have settled what `satisfied` awaits. */
  watchers: Set<() => void> | undefined = undefined;
  /** Set while the test that made the mock is the only one to use it: calls then need no look-up. */
  soleLedger: Ledger | undefined = undefined;
  /** Calls that nothing matches fail, though there is a real function to take them. */
  isStrict = false;
  entriesSet = 0;
  endedScopes: EndedScopes | undefined = undefined;
  ledgers: Ledger[] = [];

  constructor(
    className: string,
    readonly options: MockOptions<object, readonly unknown[]>,
    /** The mock of which it is a nested property. */
    private readonly parent?: MockState,
  ) {
    this.owner = parent?.owner ?? currentScope();
    this.name = options.name ?? className;
    this.records = options.record !== false;
    guardExit();
  }

  get root(): MockState {
    return this.parent?.root ?? this;
  }

  /** Itself, and the nested mocks at every depth. */
  tree(): MockState[] {
    return [this, ...[...(this.children?.values() ?? [])].flatMap((child) => child.tree())];
  }

  /** Whether it holds copies of expected values and logged arguments. */
  get copies(): boolean {
    return this.options.copy ?? registry.copy;
  }

  /** A member's operations. Empty if there is no such member. */
  abstract operationsOf(key: PropertyKey): readonly Operation[];

  /** The default implementation, or the real function. */
  abstract implementationOf(operation: Operation): Implementation | undefined;

  /** Called when an operation gets its first entry or loses its last. */
  abstract refresh(operation: Operation): void;

  /** Undoes what calls have changed outside the ledgers. */
  abstract reset(): void;

  /** What may keep the calls of an operation from reaching the engine. */
  obstacleTo?(operation: Operation): Obstacle | undefined;

  /** The call of a nested mock that is a function, by its key on this one. */
  callableAt?(key: PropertyKey, boundary: Boundary): CallTarget | undefined;

  /** For a spy: starts to intercept this operation, or throws if it cannot. */
  observe?(operation: Operation, boundary: Boundary): void;

  /** For a spy: the reason, if any, why calls of the operation may have been missed. */
  whyUnseen?(operation: Operation): string | undefined;

  /** What a call gets from an entry that has no response, where that is not decided by its type. */
  defaultResponse?(call: MockCall): unknown;

  /** What a lenient mock gives a call that nothing takes, if it can make something up. */
  lenientResult(call: MockCall): { value: unknown } | undefined {
    return lenientResult(call);
  }

  /** The test or suite that owns what is being set or inspected now. */
  actingScope(): Scope {
    return actingScope(this.owner);
  }

  /** The test or suite that owns a call made now. */
  callingScope(): Scope {
    return callingScope(this.owner, this.ledgers);
  }

  ledgerOf(scope: Scope): Ledger {
    for (const ledger of this.ledgers) if (ledger.scope === scope) return ledger;
    const ledger = new Ledger(this, scope);
    this.ledgers.push(ledger);
    this.soleLedger = hasOnlyUser(this.owner, this.ledgers) ? ledger : undefined;
    return ledger;
  }

  /** The ledgers that apply in `scope`, oldest first. */
  ledgersSeenFrom(scope: Scope): Ledger[] {
    if (this.soleLedger) return this.ledgers;
    return this.ledgers.filter((ledger) => ledger.appliesTo(scope));
  }

  /** `ledgersSeenFrom` for this mock and all its nested mocks. */
  allLedgersSeenFrom(scope: Scope): Ledger[] {
    if (this.children === undefined) return this.ledgersSeenFrom(scope);
    return this.tree().flatMap((state) => state.ledgersSeenFrom(scope));
  }

  forget(closed: Ledger): void {
    this.ledgers = this.ledgers.filter((ledger) => ledger !== closed);
    this.soleLedger = undefined;
  }

  add(entry: Entry): void {
    const { operation } = entry;
    const isFirst = this.tables[operation.id] === undefined;
    const table = (this.tables[operation.id] ??= {
      expectation: new EntryList(),
      allowance: new EntryList(),
    });
    table[entry.role].add(entry);
    if (isFirst) this.refresh(operation);
  }

  withdraw(entries: readonly Entry[]): void {
    for (const entry of entries) this.tables[entry.operation.id]![entry.role].markRemoved(entry);
    for (const { operation } of entries) {
      const table = this.tables[operation.id];
      if (table === undefined) continue;
      table.expectation.dropRemoved();
      table.allowance.dropRemoved();
      if (table.expectation.all.length + table.allowance.all.length > 0) continue;
      this.tables[operation.id] = undefined;
      this.refresh(operation);
    }
    this.notify();
  }

  notify(): void {
    if (this.watchers !== undefined) for (const watcher of [...this.watchers]) watcher();
    this.parent?.notify();
  }
}
