import type { Role, Callback } from '../engine/entry';
import type { Operation } from '../engine/operation';
import { orderCalls, register } from '../engine/register';
import { withSite } from '../failures/location';
import { defineHidden } from '../failures/mock-error';
import type { MockLayout, Locate } from './layout';
import { stateOf } from './state-of';

/**
 * Puts `expect_m`, `allow_m` and the like on a mock class's prototype. If names clash, the first
 * wins, in this order: real members, signatures, methods, properties, orders, nested functions.
 * emit/builder-names.ts uses the same order.
 */
export function defineBuilders(prototype: object, layout: MockLayout): void {
  const named = layout.declared
    .flatMap((member) => member.operations)
    .filter((operation) => typeof operation.key === 'string');
  const methods = named.filter((operation) => operation.access === 'method');
  const accessors = named.filter((operation) => operation.access !== 'method');

  const claim = (name: string, method: Callback): boolean => {
    if (layout.get(name) || Object.hasOwn(prototype, name)) return false;
    Object.defineProperty(method, 'name', { value: name });
    defineHidden(prototype, name, method);
    return true;
  };

  const claimPair = (stem: string, locate: Locate): boolean => {
    const expects = claim(`expect_${stem}`, builderFor(locate, 'expectation'));
    if (expects) layout.expectBuilders.set(`expect_${stem}`, locate);
    return claim(`allow_${stem}`, builderFor(locate, 'allowance')) && expects;
  };

  for (const operation of [layout.call, layout.construct, ...methods, ...accessors]) {
    if (operation === undefined) continue;
    const stem = stemOf(operation);
    if (claimPair(stem, (state) => ({ state, operation }))) operation.stem = stem;
  }
  for (const operation of methods) {
    const name = `expect_${stemOf(operation)}_calls_in_order`;
    claim(
      name,
      ordererFor((state) => ({ state, operation })),
    );
  }
  for (const { key, isNestedCallable } of layout.declared) {
    if (!isNestedCallable || typeof key !== 'string') continue;
    const locate: Locate = (state, boundary) => state.callableAt!(key, boundary)!;
    claimPair(key, locate);
    claim(`expect_${key}_calls_in_order`, ordererFor(locate));
  }
}

function stemOf({ access, key }: Operation): string {
  return access === 'get' || access === 'set' ? `${access}_${String(key)}` : String(key);
}

function builderFor(locate: Locate, role: Role): Callback {
  return withSite((mock, args, builder, site) => {
    const { state, operation } = locate(stateOf(mock, builder), builder);
    return register(state, operation, role, args, builder, site);
  });
}

function ordererFor(locate: Locate): Callback {
  return function orderer() {
    const { state, operation } = locate(stateOf(this, orderer), orderer);
    orderCalls(state, operation, orderer);
  };
}
