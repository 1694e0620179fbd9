import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import type { CallTarget } from '../engine/mock-state';
import type { Access } from '../engine/operation';
import type { Boundary } from '../failures/location';
import { inspection } from '../matching/inspection';
import { installedOn } from '../mock/installations';
import { imitateFunction } from '../mock/wrapper';
import { descriptorOf, valueOf, type OwnKey } from './members';

const PATCHES = Symbol.for('traitmock.patches');
// Captured at load, because a test may spy on `Reflect` itself.
const { apply, construct, get, set, getPrototypeOf } = Reflect;

/** Global, because `jest.resetModules` loads the runtime again. */
const patches = ((globalThis as { [PATCHES]?: WeakMap<object, Map<OwnKey, Patch>> })[PATCHES] ??=
  new WeakMap());

/** A member of a real object that has been replaced, for all the spies on that object. */
export class Patch {
  private users = 0;
  /** What the object had of its own. Missing while the member is inherited. */
  private own: PropertyDescriptor | undefined;
  private readonly method: Callback | undefined;
  private readonly replacement: PropertyDescriptor;

  private constructor(
    private readonly real: object,
    private readonly key: OwnKey,
    isMethod: boolean,
  ) {
    this.own = Object.getOwnPropertyDescriptor(real, key);
    this.method = isMethod ? (valueOf(real, key) as Callback) : undefined;
    const { enumerable = false, configurable = true } = this.own ?? {};
    this.replacement = { ...this.wrappers(), enumerable, configurable };
  }

  /** Replaces a member until every user has released it. Gives nothing if it cannot be replaced. */
  static acquire(real: object, key: OwnKey, isMethod: boolean): Patch | undefined {
    const ofObject = patches.get(real) ?? new Map<OwnKey, Patch>();
    patches.set(real, ofObject);
    const patch = ofObject.get(key) ?? new Patch(real, key, isMethod);
    if (patch.users === 0 && !Reflect.defineProperty(real, key, patch.replacement))
      return undefined;
    ofObject.set(key, patch);
    patch.users += 1;
    return patch;
  }

  /** Whether nothing has taken its place, as an assignment or a runner's fake timers may. */
  get isInPlace(): boolean {
    const current = Object.getOwnPropertyDescriptor(this.real, this.key);
    const { value, get: getter } = this.replacement as { value?: unknown; get?: unknown };
    return current !== undefined && current.value === value && current.get === getter;
  }

  release(): void {
    if (--this.users > 0) return;
    patches.get(this.real)!.delete(this.key);
    if (!this.isInPlace) return;
    if (this.own) Reflect.defineProperty(this.real, this.key, this.own);
    else Reflect.deleteProperty(this.real, this.key);
  }

  /** Performs a call, a read or a write on the real member. */
  perform(access: Access, receiver: unknown, args: readonly unknown[]): unknown {
    const { real, key, own } = this;
    // An inherited member is looked up each time, as its holder may be spied on as well.
    const parent = getPrototypeOf(real) ?? {};
    if (access === 'method') {
      return apply<unknown, readonly unknown[], unknown>(
        own ? this.method! : (get(parent, key) as Callback),
        receiver,
        args,
      );
    }
    const holder = Object.create(parent, own ? { [key]: own } : {}) as object;
    if (access === 'get') return get(holder, key, receiver) as unknown;
    return this.write(holder, receiver, args[0]);
  }

  /** `holder` stands for the object as it would be without this patch. */
  private write(holder: object, receiver: unknown, value: unknown): void {
    const { real, key } = this;
    const isField = !('set' in descriptorOf(holder, key)) && receiver === real;
    if (!set(holder, key, value, isField ? holder : receiver)) {
      throw new TypeError(`Cannot assign to read only property '${String(key)}'`);
    }
    if (isField) this.own = Object.getOwnPropertyDescriptor(holder, key);
  }

  private wrappers(): PropertyDescriptor {
    const { method } = this;
    const route = this.route.bind(this);
    if (method === undefined) {
      return {
        get: function read(this: unknown): unknown {
          const result = route('get', this, [], read);
          return result;
        },
        set: function write(this: unknown, value: unknown): void {
          route('set', this, [value], write);
        },
      };
    }
    function spied(this: unknown, ...args: unknown[]): unknown {
      const result: unknown = new.target
        ? construct(method!, args, new.target)
        : route('method', this, args, spied);
      return result;
    }
    imitateFunction(spied, method, () => this.callTarget('method'));
    return { value: spied, writable: true };
  }

  private route(access: Access, receiver: unknown, args: unknown[], boundary: Boundary): unknown {
    const target = inspection.active ? undefined : this.callTarget(access);
    return target
      ? dispatch(target.state, target.operation, args, receiver, boundary)
      : this.perform(access, receiver, args);
  }

  private callTarget(access: Access): CallTarget | undefined {
    const state = installedOn((target) => target === this.real);
    const operation = state?.operationsOf(this.key).find((each) => each.access === access);
    return operation && { state: state!, operation };
  }
}
