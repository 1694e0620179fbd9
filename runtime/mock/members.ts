import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import type { CallTarget, MockState } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import type { InstanceState } from './instance';
import type { MockMember } from './layout';
import { stateOf } from './state-of';

/** Called on this receiver, a bound method returns its `CallTarget` and makes no call. */
const IDENTIFY = Symbol.for('traitmock.identify');

/** A method tied to its mock, so that it survives destructuring and spreading. */
export function boundMethod(state: MockState, operation: Operation): Callback {
  return function method(...args) {
    if (this === IDENTIFY) return { state, operation };
    const result = dispatch(state, operation, args, this, method);
    return result;
  };
}

/** Compares source text, because marking every method would slow the making of every mock. */
export function isBoundMethod(value: unknown): value is Callback {
  const sample = boundMethod(undefined as never, undefined as never);
  return typeof value === 'function' && String(value) === String(sample);
}

/** The mock and operation of a bound method. Undefined for any other value. */
export function boundTargetOf(value: unknown): CallTarget | undefined {
  return isBoundMethod(value) ? (value.call(IDENTIFY) as CallTarget) : undefined;
}

/** The member as an enumerable property of the mock itself. */
export function ownDescriptor(state: MockState, member: MockMember): PropertyDescriptor {
  const [operation] = member.operations;
  const descriptor =
    operation.access === 'method'
      ? { value: boundMethod(state, operation), writable: true }
      : accessors(member, () => state);
  return { ...descriptor, enumerable: true, configurable: true };
}

/**
 * The member on the class's prototype. Loggers and snapshots, whose reads would count as calls, do
 * not see it there, but an abstract class's constructor does.
 */
export function inheritedDescriptor(member: MockMember): PropertyDescriptor {
  const [operation] = member.operations;
  if (operation.access !== 'method') return { ...accessors(member, stateOf), configurable: true };

  function method(this: unknown, ...args: unknown[]): unknown {
    const result = dispatch(stateOf(this, method), operation, args, this, method);
    return result;
  }
  return { value: method, writable: true, configurable: true };
}

function accessors(member: MockMember, find: typeof stateOf): PropertyDescriptor {
  const { key } = member;
  const [read, write] = member.operations;

  function get(this: unknown): unknown {
    const result = dispatch(find(this, get), read, [], this, get);
    return result;
  }
  function set(this: unknown, value: unknown): void {
    const state = find(this, set) as InstanceState;
    if (state.isConstructing && !state.inherits(key)) state.store(key, value);
    else if (write) dispatch(state, write, [value], this, set);
    else throw new TypeError(`Cannot assign to ${read.notation('', state.name)}: it is readonly.`);
  }
  return { get, set };
}
