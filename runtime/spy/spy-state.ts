import type { Call } from '../engine/call';
import type { Implementation } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { InstanceState, type Options } from '../mock/instance';
import type { Layout } from '../mock/layout';
import { acquirePatch, type Patch } from './patch';

/**
 * The state of a spy. Methods are replaced from the start. A property is replaced only once
 * something is set on it, since an accessor in the place of a field changes how the object looks.
 */
export class SpyState extends InstanceState {
  private readonly patches = new Map<PropertyKey, Patch>();

  constructor(
    layout: Layout,
    options: Options,
    private readonly target: object,
  ) {
    super(layout, options);
  }

  /** Returns whether any method could be replaced, or there is none. */
  patchMethods(): boolean {
    const methods = this.layout.declared.filter((member) => member.isFixed);
    return (
      methods.filter(({ operations }) => this.patch(operations[0])).length > 0 ||
      methods.length === 0
    );
  }

  releasePatches(): void {
    for (const patch of this.patches.values()) patch.release();
    this.patches.clear();
  }

  override observe(operation: Operation, boundary: Boundary): void {
    if (this.patch(operation)) return;
    throw usageError(
      `${operation.notation('…', this.name)} cannot be spied on, because it cannot be replaced. ` +
        'Mock the whole object or module instead.',
      boundary,
    );
  }

  override checkObserved(operation: Operation, boundary: Boundary): void {
    if (this.patches.has(operation.key)) return;
    throw usageError(
      `The spy has not seen ${operation.notation('…', this.name)}: it sees a property only once ` +
        'something is set on it, and no member that cannot be replaced. Set an allowance first.',
      boundary,
    );
  }

  override implementationOf({ access, key }: Operation): Implementation {
    const { target, self } = this;
    return (receiver, args) => {
      const patch = this.patches.get(key);
      if (patch) return patch.perform(access, receiver === self ? target : receiver, args);
      if (access === 'set') return void Reflect.set(target, key, args[0]);
      const value: unknown = Reflect.get(target, key);
      return access === 'get' ? value : Reflect.apply(value as () => unknown, target, args);
    };
  }

  /** The result types are unknown, so an entry without a response only watches. */
  override defaultResponse({ operation, receiver, given }: Call): unknown {
    return this.implementationOf(operation)(receiver, given);
  }

  private patch({ access, key }: Operation): boolean {
    if (this.patches.has(key)) return true;
    const patch = acquirePatch(this.target, key, access === 'method');
    if (patch) this.patches.set(key, patch);
    return patch !== undefined;
  }
}
