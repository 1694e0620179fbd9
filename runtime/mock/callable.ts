import { FROM_MOCK } from '../brand';
import { dispatch } from '../engine/dispatch';
import { requiredBy } from '../engine/operation';
import { defineHidden } from '../failures/mock-error';
import type { InstanceState } from './instance';

/** The function that is the mock of a type with call or construct signatures. */
export function createCallable(state: InstanceState, prototype: object): object {
  const { call, construct } = state.layout;

  function invoke(this: unknown, ...args: unknown[]): unknown {
    const isNew = new.target !== undefined;
    const operation = isNew ? construct : call;
    if (operation) {
      const result = dispatch(state, operation, args, isNew ? undefined : this, invoke);
      return result;
    }
    const error = new TypeError(`${state.name} ${isNew ? 'is not a constructor' : "needs 'new'"}`);
    defineHidden(error, FROM_MOCK, true);
    throw error;
  }

  // Only a bound function has no `prototype` of its own to get in a member's way.
  const callable = state.layout.get('prototype') ? invoke.bind(undefined) : invoke;
  // Frameworks tell handlers apart by their length.
  const { shape } = (call ?? construct)!;
  const length = requiredBy(shape.overloads?.[0] ?? shape);
  for (const [key, value] of Object.entries({ name: state.name, length })) {
    if (state.layout.get(key)) Reflect.deleteProperty(callable, key);
    else Object.defineProperty(callable, key, { value });
  }
  return Object.setPrototypeOf(callable, prototype) as object;
}
