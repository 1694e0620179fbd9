import { recordFailure } from '../engine/fail-call';
import { provides } from '../engine/fallback';
import { writtenTo } from '../engine/lenient';
import type { Implementation, MockState } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import { MockError } from '../failures/mock-error';
import type { MockSpec, NestedSpec } from '../types/spec';
import { createCallable } from './callable';
import { InstanceState, type Options } from './instance';
import { Layout } from './layout';
import { preparePrototype } from './prototype';

interface NestedType {
  readonly layout: Layout;
  readonly prototype: object;
}

/** The types below the root of a deep mock, each prepared on first use and shared by all instances. */
export class NestedTypes {
  private readonly prepared = new Map<number, NestedType>();

  constructor(private readonly root: MockSpec) {}

  at(index: number): NestedType {
    const known = this.prepared.get(index);
    if (known) return known;
    const { name, nested } = this.root;
    const given = nested?.[index];
    if (given === undefined) {
      throw new MockError(
        'usage',
        `The spec of ${name} has no nested type ${index}. Add it to nested.`,
      );
    }
    const spec = typeof given === 'string' ? (JSON.parse(given) as NestedSpec) : given;
    const prototype = {};
    const type = { layout: preparePrototype(prototype, new Layout({ ...spec, name })), prototype };
    this.prepared.set(index, type);
    return type;
  }
}

/** The state of a mock whose properties may be mocks too. */
export class NestingState extends InstanceState {
  constructor(
    layout: Layout,
    options: Options,
    private readonly types: NestedTypes,
    parent?: MockState,
  ) {
    super(layout, options, parent);
  }

  override implementationOf(operation: Operation): Implementation | undefined {
    const { access, key, shape } = operation;
    const given = super.implementationOf(operation);
    if (given !== undefined || access !== 'get' || shape.nested === undefined) return given;
    if (this.options.lenient && writtenTo(this, key, this.callingScope())) return undefined;
    return () => (this.children?.get(key) ?? this.createChild(operation)).self;
  }

  private createChild(read: Operation): MockState {
    const { key, shape } = read;
    const name = read.notation('', this.name);
    if (shape.nested === 'cut') {
      const error = new MockError(
        'usage',
        `${name} lies beyond the limit of a deep mock (see docs/any-type.md#limits). ` +
          'Mock its type by itself, and return that from an allow_get_ builder.',
      );
      recordFailure(this, read, error);
      throw error;
    }

    const { lenient, ordered, record, copy, fallback: real } = this.options;
    const inner: unknown = real && provides(real, key) ? Reflect.get(real, key) : undefined;
    const fallback = Object(inner) === inner ? (inner as object) : undefined;
    const { layout, prototype } = this.types.at(shape.nested!);
    const options = { name, lenient, ordered, record, copy, fallback };
    const child = new NestingState(layout, options, this.types, this);
    const isCallable = layout.call ?? layout.construct;
    child.attach(
      isCallable ? createCallable(child, prototype) : (Object.create(prototype) as object),
    );
    (this.children ??= new Map()).set(key, child);
    return child;
  }
}
