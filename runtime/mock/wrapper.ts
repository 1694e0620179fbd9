import { STATE } from '../brand';
import type { CallTarget } from '../engine/mock-state';
import { defineHidden } from '../failures/mock-error';
import type { InstanceState } from './instance';
import { boundTargetOf } from './members';

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any function at all
type FunctionValue = Function;

const CALL_TARGET = Symbol.for('traitmock.callTarget');

/** Makes `wrapper` look like the real function: its name, length, source and added properties. */
export function imitateFunction(
  wrapper: FunctionValue,
  real: FunctionValue,
  callTarget: () => CallTarget | undefined,
): void {
  for (const key of ['name', 'length']) Reflect.deleteProperty(wrapper, key);
  Object.setPrototypeOf(wrapper, real);
  wrapper.prototype = real.prototype as unknown;
  defineHidden(wrapper, 'name', real.name);
  defineHidden(wrapper, 'toString', () => real.toString());
  // Vitest's `spyOn` copies properties to its own function, which must not be mistaken for this
  // one.
  defineHidden(wrapper, CALL_TARGET, (receiver: unknown) =>
    receiver === wrapper ? callTarget() : undefined,
  );
}

/**
 * The mock and operation that calls of `value` go to, if it is a mock's method, a callable mock, or
 * a function that is now installed or spied on.
 */
export function callTargetOf(value: unknown): CallTarget | undefined {
  if (typeof value !== 'function') return undefined;
  if (Object.hasOwn(value, CALL_TARGET)) {
    return (Reflect.get(value, CALL_TARGET) as (receiver: unknown) => CallTarget | undefined)(
      value,
    );
  }
  if (Object.hasOwn(value, STATE)) {
    const state = Reflect.get(value, STATE) as InstanceState;
    if (state.self === value)
      return { state, operation: (state.layout.call ?? state.layout.construct)! };
  }
  return boundTargetOf(value);
}
