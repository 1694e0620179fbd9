import { captureSite, type Boundary, type Site } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { arg } from '../matching/arg';
import { checkExpectedArguments } from '../matching/arguments';
import { copyValue } from '../matching/copy';
import { EntryBuilder } from './builder';
import { Entry, type Role } from './entry';
import type { Ledger } from './ledger';
import type { MockState } from './mock-state';
import type { Operation } from './operation';
import { findCycle, Order } from './order';
import { callView, scopeView } from './views';

/** Sets an expectation or an allowance for the running test or suite. */
export function register(
  mock: MockState,
  operation: Operation,
  role: Role,
  args: readonly unknown[],
  boundary: Boundary,
  site: Site | undefined = captureSite(boundary),
): EntryBuilder {
  checkArguments(args, boundary);
  mock.observe?.(operation, boundary);

  const ledger = openLedger(mock, boundary);
  const expected = expectedArguments(mock, operation, role, args);
  const entry = new Entry(role, ledger, operation, expected, site, mock.entriesSet++);
  ledger.entries.push(entry);
  mock.add(entry);

  if (role === 'expectation') {
    ledger.registerInScope();
    if (mock.options.ordered === true)
      orderOf(mock.root.ledgerOf(ledger.scope), 'all').append([entry]);
    if (ledger !== mock.soleLedger) inheritOrder(ledger, operation);
    ledger.orders?.get(operation)?.append([entry]);
  }
  return new EntryBuilder(entry);
}

export function checkArguments(args: readonly unknown[], boundary: Boundary): void {
  const problem = checkExpectedArguments(args);
  if (problem !== undefined) throw usageError(problem, boundary);
}

function expectedArguments(
  mock: MockState,
  operation: Operation,
  role: Role,
  args: readonly unknown[],
): readonly unknown[] {
  if (operation.isRemote) return args;
  // If every call has arguments, an allowance without any matches all calls.
  if (args.length === 0 && role === 'allowance' && operation.needsArguments) return [arg.rest()];
  return mock.copies ? (copyValue(args) as unknown[]) : args;
}

/** Orders a method's expectations as they are set, those before this call and those after it. */
export function orderCalls(mock: MockState, operation: Operation, boundary: Boundary): void {
  const ledger = openLedger(mock, boundary);
  if (ledger.orders?.has(operation)) return;
  const steps = ledger.entries
    .filter((entry) => entry.operation === operation && entry.role === 'expectation')
    .map((entry) => [entry]);
  checkOrder(steps, boundary);
  const order = orderOf(ledger, operation);
  for (const step of steps) order.append(step);
}

/** A suite's `calls_in_order` holds for each of its tests. */
function inheritOrder(ledger: Ledger, operation: Operation): void {
  const seen = ledger.mock.ledgersSeenFrom(ledger.scope);
  if (seen.some(({ orders, scope }) => orders?.has(operation) && ledger.scope.isWithin(scope))) {
    orderOf(ledger, operation);
  }
}

/** Refuses an order that could never be met, or that comes too late to be checked. */
export function checkOrder(steps: readonly (readonly Entry[])[], boundary: Boundary): void {
  const describe = ({ operation, args, ledger }: Entry): string =>
    callView(operation, args, ledger.mock.name);

  const circular = findCycle(steps);
  if (circular) {
    throw usageError(
      `This order makes a cycle: ${describe(circular)} would have to come before itself. ` +
        'Remove it from one of its places, or set a second expectation for the second call.',
      boundary,
    );
  }
  const past = steps.flat().filter((entry) => entry.isPast);
  if (past.length > 0 && past.length < steps.flat().length) {
    throw usageError(
      'An order cannot mix expectations of already() with ones that wait for their calls. ' +
        'State all of it before the code runs, or all of it afterwards.',
      boundary,
    );
  }
  const called = past.length > 0 ? undefined : steps.slice(1).flat().find(wasCalledHere);
  if (called) {
    throw usageError(
      `This order comes too late: ${describe(called)} has been called already. ` +
        'State the order before running the code under test.',
      boundary,
    );
  }
}

/**
 * Whether the running test has called the entry. Earlier tests' calls of a suite's entry do not
 * count.
 */
function wasCalledHere(entry: Entry): boolean {
  const { mock, scope: owner } = entry.ledger;
  if (entry.calls === 0) return false;
  const scope = mock.actingScope();
  if (scope === owner || !mock.records) return true;
  return mock
    .ledgerOf(scope)
    .log.all()
    .some(({ outcome }) => outcome === entry);
}

export function openLedger(mock: MockState, boundary: Boundary): Ledger {
  const scope = mock.actingScope();
  if (!scope.ended) return mock.ledgerOf(scope);
  throw usageError(
    `Nothing can be set on ${mock.name} here, because ${scopeView(scope)} has ended ` +
      'and would never verify it. Await the code that sets it.',
    boundary,
  );
}

function orderOf(ledger: Ledger, key: Operation | 'all'): Order {
  const orders = (ledger.orders ??= new Map<Operation | 'all', Order>());
  if (!orders.has(key)) orders.set(key, new Order());
  return orders.get(key)!;
}
