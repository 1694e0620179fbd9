import { STATE } from '../brand';
import type { Destination } from '../engine/mock-state';
import { hide } from '../failures/mock-error';
import { inspection } from '../matching/inspection';
import type { InstanceState } from './instance';
import { isBoundMethod } from './members';

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any function at all
type AnyFunction = Function;

const DESTINATION = Symbol.for('traitmock.destination');

/** Makes `wrapper` look like the real function: its name, length, source and added properties. */
export function disguise(
  wrapper: AnyFunction,
  real: AnyFunction,
  destination: () => Destination | undefined,
): void {
  for (const key of ['name', 'length']) Reflect.deleteProperty(wrapper, key);
  Object.setPrototypeOf(wrapper, real);
  wrapper.prototype = real.prototype as unknown;
  hide(wrapper, 'name', real.name);
  hide(wrapper, 'toString', () => real.toString());
  // Vitest's `spyOn` copies properties, and its function must not pass for this one.
  hide(wrapper, DESTINATION, (asker: unknown) => (asker === wrapper ? destination() : undefined));
}

/** For a mock's method, a callable mock, or a function that is installed or spied on just now. */
export function destinationOf(value: unknown): Destination | undefined {
  if (typeof value !== 'function') return undefined;
  if (Object.hasOwn(value, DESTINATION)) {
    return (Reflect.get(value, DESTINATION) as (asker: unknown) => Destination | undefined)(value);
  }
  if (Object.hasOwn(value, STATE)) {
    const state = Reflect.get(value, STATE) as InstanceState;
    if (state.self === value)
      return { state, operation: (state.layout.call ?? state.layout.construct)! };
  }
  return isBoundMethod(value) ? identify(value as () => unknown) : undefined;
}

/** Asks the method itself, because marking each one would slow the making of every mock. */
function identify(boundMethod: () => unknown): Destination | undefined {
  const { active } = inspection;
  inspection.active = true;
  try {
    return void boundMethod();
  } catch (error) {
    return (error as { destination: Destination }).destination;
  } finally {
    inspection.active = active;
  }
}
