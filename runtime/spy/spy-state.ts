import type { MockCall } from '../engine/call';
import type { Implementation } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import type { Boundary, Site } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { InstanceState, type Options } from '../mock/instance';
import type { MockLayout } from '../mock/layout';
import { Patch } from './patch';

/**
 * The state of a spy. Methods are replaced from the start. A property is replaced only once
 * something is set on it, since an accessor in the place of a field changes how the object looks.
 * So is a member with a symbol key, which libraries often know by its identity.
 */
export class SpyState extends InstanceState {
  private readonly patches = new Map<PropertyKey, Patch>();
  /** Once it has been undone: whether each of its patches had stayed in place. */
  private released: Map<PropertyKey, boolean> | undefined;

  constructor(
    layout: MockLayout,
    options: Options,
    private readonly target: object,
    /** Where `spy` was called. */
    readonly site: Site,
  ) {
    super(layout, options);
  }

  /** Returns whether any method could be replaced, or there is none. */
  patchMethods(): boolean {
    const methods = this.layout.declared.filter(
      ({ isFixed, key }) => isFixed && typeof key === 'string',
    );
    return (
      methods.filter(({ operations }) => this.patch(operations[0])).length > 0 ||
      methods.length === 0
    );
  }

  releasePatches(): void {
    this.released = new Map([...this.patches].map(([key, patch]) => [key, patch.isInPlace]));
    for (const patch of this.patches.values()) patch.release();
    this.patches.clear();
  }

  override observe(operation: Operation, boundary: Boundary): void {
    if (this.released) {
      throw usageError(`The spy on ${this.name} has been undone. Call spy() again.`, boundary);
    }
    if (this.patch(operation)) return;
    throw usageError(
      `${operation.notation('…', this.name)} cannot be spied on, because it cannot be replaced. ` +
        'Mock the whole object or module instead.',
      boundary,
    );
  }

  override whyUnseen(operation: Operation): string | undefined {
    const isInPlace =
      this.released?.get(operation.key) ?? this.patches.get(operation.key)?.isInPlace;
    if (isInPlace) return undefined;
    const member = operation.notation('…', this.name);
    return isInPlace === false
      ? `The spy no longer sees ${member}, because something else has taken its place. Spy on the object after that.`
      : `The spy has not seen ${member}: it sees a property only once something is set on it, ` +
          'and no member that cannot be replaced. Set an allowance first.';
  }

  override implementationOf({ access, key }: Operation): Implementation {
    const { target, self } = this;
    return (receiver, args) => {
      const patch = this.patches.get(key);
      if (patch) return patch.perform(access, receiver === self ? target : receiver, args);
      if (access === 'set') return void Reflect.set(target, key, args[0]);
      const value: unknown = Reflect.get(target, key);
      return access === 'get'
        ? value
        : (Reflect.apply(value as () => unknown, target, args) as unknown);
    };
  }

  /** An entry without a response calls the real member, since a spy knows no result types. */
  override defaultResponse({ operation, receiver, given }: MockCall): unknown {
    return this.implementationOf(operation)(receiver, given);
  }

  private patch({ access, key }: Operation): boolean {
    if (this.patches.has(key)) return true;
    const patch = Patch.acquire(this.target, key, access === 'method');
    if (patch) this.patches.set(key, patch);
    return patch !== undefined;
  }
}
