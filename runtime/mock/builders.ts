import type { Role } from '../engine/entry';
import type { Operation } from '../engine/operation';
import { orderCalls, register } from '../engine/register';
import { withSite } from '../failures/location';
import { hide } from '../failures/mock-error';
import type { Layout } from './layout';
import { stateOf } from './state-of';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Puts `expect_m`, `allow_m` and the like on a mock class's prototype. A name goes to whoever asks
 * first: real members, signatures, methods, properties, orders. The generator's types follow suit.
 */
export function defineBuilders(prototype: object, layout: Layout): void {
  const named = layout.declared
    .flatMap((member) => member.operations)
    .filter((operation) => typeof operation.key === 'string');
  const methods = named.filter((operation) => operation.access === 'method');
  const accessors = named.filter((operation) => operation.access !== 'method');

  const claim = (name: string, method: Method): boolean => {
    if (layout.get(name) || Object.hasOwn(prototype, name)) return false;
    Object.defineProperty(method, 'name', { value: name });
    hide(prototype, name, method);
    return true;
  };

  for (const operation of [layout.call, layout.construct, ...methods, ...accessors]) {
    if (operation === undefined) continue;
    const stem = stemOf(operation);
    const expects = claim(`expect_${stem}`, builderFor(operation, 'expectation'));
    const allows = claim(`allow_${stem}`, builderFor(operation, 'allowance'));
    if (expects) layout.expectBuilders.set(`expect_${stem}`, operation);
    if (expects && allows) operation.stem = stem;
  }
  for (const operation of methods) {
    claim(`expect_${stemOf(operation)}_calls_in_order`, ordererFor(operation));
  }
}

function stemOf({ access, key }: Operation): string {
  return access === 'get' || access === 'set' ? `${access}_${String(key)}` : String(key);
}

function builderFor(operation: Operation, role: Role): Method {
  return withSite((mock, args, builder, site) =>
    register(stateOf(mock, builder), operation, role, args, builder, site),
  );
}

function ordererFor(operation: Operation): Method {
  return function orderer() {
    orderCalls(stateOf(this, orderer), operation, orderer);
  };
}
