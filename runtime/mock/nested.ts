import { recordFailure } from '../engine/fail-call';
import { provides } from '../engine/fallback';
import { writtenTo } from '../engine/lenient';
import type { CallTarget, Implementation } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import type { Boundary } from '../failures/location';
import { MockError, usageError } from '../failures/mock-error';
import type { MockSpec, NestedSpec } from '../types/spec';
import { createCallable } from './callable';
import { InstanceState } from './instance';
import { MockLayout } from './layout';
import { preparePrototype } from './prototype';

interface NestedType {
  readonly layout: MockLayout;
  readonly prototype: object;
}

/** The types below the root of a deep mock, each prepared on first use and shared by all instances. */
export class NestedTypes {
  private readonly specs: NestedSpec[] = [];
  private readonly prepared = new Map<number, NestedType>();

  constructor(private readonly root: MockSpec) {}

  at(index: number): NestedType {
    const known = this.prepared.get(index);
    if (known) return known;
    const prototype = {};
    const layout = new MockLayout({ ...this.specAt(index), name: this.root.name }, this);
    const type = { layout: preparePrototype(prototype, layout), prototype };
    this.prepared.set(index, type);
    return type;
  }

  isCallable(index: number): boolean {
    return this.specAt(index).call !== undefined;
  }

  private specAt(index: number): NestedSpec {
    const { name, nested } = this.root;
    const given = this.specs[index] ?? nested?.[index];
    if (given === undefined) {
      throw new MockError(
        'usage',
        `The spec of ${name} has no nested type ${index}. Add it to nested.`,
      );
    }
    return (this.specs[index] =
      typeof given === 'string' ? (JSON.parse(given) as NestedSpec) : given);
  }
}

/** The state of a mock whose properties may be mocks too. */
export class NestingState extends InstanceState {
  override implementationOf(operation: Operation): Implementation | undefined {
    const { access, key, shape } = operation;
    const given = super.implementationOf(operation);
    if (given !== undefined || access !== 'get' || shape.nested === undefined) return given;
    if (this.options.lenient && writtenTo(this, key, this.callingScope())) return undefined;
    return () => this.childFor(operation).self;
  }

  override callableAt(key: PropertyKey, boundary: Boundary): CallTarget | undefined {
    const member = this.layout.get(key);
    if (!member?.isNestedCallable) return undefined;
    const [read] = member.operations;
    if (this.values?.has(key)) {
      throw usageError(
        `${read.notation('', this.name)} is not mocked, because props replaces it. Take it out of props.`,
        boundary,
      );
    }
    const state = this.childFor(read);
    return { state, operation: state.layout.call! };
  }

  private childFor(read: Operation): InstanceState {
    return (this.children?.get(read.key) as InstanceState | undefined) ?? this.createChild(read);
  }

  private createChild(read: Operation): InstanceState {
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
    const { layout, prototype } = this.layout.nestedTypes!.at(shape.nested!);
    const options = { name, lenient, ordered, record, copy, fallback };
    const child = new NestingState(layout, options, this);
    const isCallable = layout.call ?? layout.construct;
    child.attach(
      isCallable ? createCallable(child, prototype) : (Object.create(prototype) as object),
    );
    (this.children ??= new Map()).set(key, child);
    return child;
  }
}
