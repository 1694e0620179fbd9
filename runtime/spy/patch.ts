import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import type { Destination } from '../engine/mock-state';
import type { Access } from '../engine/operation';
import type { Boundary } from '../failures/location';
import { inspection } from '../matching/inspection';
import { installedOn } from '../mock/installations';
import { disguise } from '../mock/wrapper';
import { descriptorOf, valueOf } from './members';

type Key = string | symbol;

/** A member of a real object that has been replaced, for all the spies on that object. */
export interface Patch {
  /** Does to the real member what was asked of the replacement. */
  perform(access: Access, receiver: unknown, args: readonly unknown[]): unknown;
  release(): void;
  users: number;
}

const PATCHES = Symbol.for('traitmock.patches');
// Taken now, as they may be spied on too.
const { apply, construct } = Reflect;

/** Global, because `jest.resetModules` loads the runtime again. */
const patches = ((globalThis as { [PATCHES]?: WeakMap<object, Map<Key, Patch>> })[PATCHES] ??=
  new WeakMap());

/** Replaces a member until every user has released it. Gives nothing if it cannot be replaced. */
export function acquirePatch(real: object, key: Key, isMethod: boolean): Patch | undefined {
  const ofObject = patches.get(real) ?? new Map<Key, Patch>();
  patches.set(real, ofObject);
  const patch = ofObject.get(key) ?? replace(real, key, isMethod, () => ofObject.delete(key));
  if (patch === undefined) return undefined;
  ofObject.set(key, patch);
  patch.users += 1;
  return patch;
}

function replace(real: object, key: Key, isMethod: boolean, forget: () => void): Patch | undefined {
  const own = Object.getOwnPropertyDescriptor(real, key);
  const original = { ...descriptorOf(real, key) };
  const method = isMethod ? (valueOf(real, key) as Callback) : undefined;

  const perform: Patch['perform'] = (access, receiver, args) => {
    if (method) return apply(method, receiver, args) as unknown;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its receiver
    const accessor = access === 'get' ? original.get : original.set;
    if (accessor) return apply(accessor, receiver, args) as unknown;
    if (access === 'get') return original.value as unknown;
    if (!original.writable)
      throw new TypeError(`Cannot assign to read only property '${String(key)}'`);
    return void (original.value = args[0]);
  };
  const destination = (access: Access): Destination | undefined => {
    const state = installedOn((target) => target === real);
    const operation = state?.operationsOf(key).find((each) => each.access === access);
    return operation && { state: state!, operation };
  };
  const route = (
    access: Access,
    receiver: unknown,
    args: unknown[],
    boundary: Boundary,
  ): unknown => {
    const to = inspection.active ? undefined : destination(access);
    return to
      ? dispatch(to.state, to.operation, args, receiver, boundary)
      : perform(access, receiver, args);
  };

  function spied(this: unknown, ...args: unknown[]): unknown {
    return new.target ? construct(method!, args, new.target) : route('method', this, args, spied);
  }
  function get(this: unknown): unknown {
    return route('get', this, [], get);
  }
  function set(this: unknown, value: unknown): void {
    route('set', this, [value], set);
  }
  if (method) disguise(spied, method, () => destination('method'));

  const shape = { enumerable: own?.enumerable ?? false, configurable: own?.configurable ?? true };
  const replacement = method ? { value: spied, writable: true } : { get, set };
  if (!Reflect.defineProperty(real, key, { ...replacement, ...shape })) return undefined;

  const patch: Patch = {
    perform,
    users: 0,
    release() {
      if (--patch.users > 0) return;
      forget();
      // A data property keeps what was written to it meanwhile.
      const wasWritten =
        !method &&
        !own &&
        'value' in original &&
        original.value !== descriptorOf(Object.getPrototypeOf(real) as object, key).value;
      if (own || wasWritten) Reflect.defineProperty(real, key, original);
      else Reflect.deleteProperty(real, key);
    },
  };
  return patch;
}
