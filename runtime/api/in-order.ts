import { entryOfBuilder } from '../engine/builder';
import type { Entry } from '../engine/entry';
import { Order } from '../engine/order';
import { checkOrder } from '../engine/register';
import { usageError } from '../failures/mock-error';
import { currentScope } from '../lifetime/ownership';
import { describeValue } from '../matching/describe';

/** An expectation or an allowance, of any member. */
interface Orderable {
  readonly callCount: number;
  remove(): void;
}

/**
 * Wants expectations met in this order, across mocks. An array is a phase whose members may come
 * in any order.
 * @example inOrder(stock.expect_reserve('tea'), [payments.expect_charge(5), mail.expect_send()]);
 */
export function inOrder(...steps: (Orderable | readonly Orderable[])[]): void {
  const entryOf = (step: unknown): Entry => {
    const entry = entryOfBuilder(step);
    if (entry !== undefined) return entry;
    throw usageError(
      `inOrder() needs what expect_ builders return, or arrays of that, but got ${describeValue(step)}.`,
      inOrder,
    );
  };
  const phases = steps
    .map((step) => (Array.isArray(step) ? [...new Set(step)].map(entryOf) : [entryOf(step)]))
    .filter((phase) => phase.length > 0);

  checkOrder(phases, inOrder);
  const order = new Order();
  for (const phase of phases) order.append(phase);

  // Release the order when this test ends, because entries that a suite set will outlive it.
  const scope = currentScope();
  const outlives = ({ ledger }: Entry): boolean =>
    ledger.scope !== scope && scope.isWithin(ledger.scope);
  if (phases.some((phase) => phase.some(outlives))) scope.resources.add(order);
}
