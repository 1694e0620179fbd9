import type { CallTarget, MockState } from '../engine/mock-state';
import { Operation } from '../engine/operation';
import type { Boundary } from '../failures/location';
import type { MemberShape, MockSpec } from '../types/spec';
import type { NestedTypes } from './nested';

/** A member with its operations: one for a method, a read and perhaps a write for a property. */
export interface MockMember {
  readonly key: string | symbol;
  readonly shape: MemberShape;
  readonly operations: readonly [Operation] | readonly [Operation, Operation];
  /** A required method, which every instance has. Other members come and go. */
  readonly isFixed: boolean;
  /** A function with members of its own, which is set up like a method though it is a nested mock. */
  readonly isNestedCallable: boolean;
}

/** Finds what a builder sets up, on the mock that it was called on or on a nested one. */
export type Locate = (state: MockState, boundary: Boundary) => CallTarget;

/** The members and operations of one mock class. */
export class MockLayout {
  readonly call: Operation | undefined;
  readonly construct: Operation | undefined;
  readonly declared: readonly MockMember[];
  /** Whether any member is itself a mock. */
  readonly isNesting: boolean;
  /** What each `expect_` builder sets up, by its name. */
  readonly expectBuilders = new Map<string, Locate>();
  private readonly byKey = new Map<string | symbol, MockMember>();
  private operationCount = 0;

  constructor(
    readonly spec: MockSpec,
    readonly nestedTypes?: NestedTypes,
  ) {
    this.call = spec.call && new Operation(this.operationCount++, 'call', 'call', spec.call);
    this.construct =
      spec.construct && new Operation(this.operationCount++, 'new', 'new', spec.construct);
    this.declared = (spec.members ?? []).map(({ key, ...shape }) =>
      this.add(normalise(typeof key === 'function' ? key() : key), shape, false),
    );
    this.isNesting = this.declared.some(({ shape }) => shape.nested !== undefined);
  }

  get(key: PropertyKey): MockMember | undefined {
    return this.byKey.get(normalise(key));
  }

  /** The member for `key`, made on demand if an index signature covers it. */
  resolve(key: PropertyKey): MockMember | undefined {
    const shape = typeof key === 'symbol' ? this.spec.symbolIndex : this.spec.index;
    return this.get(key) ?? (shape && this.add(normalise(key), shape, true));
  }

  private add(key: string | symbol, shape: MemberShape, indexed: boolean): MockMember {
    const operation = (access: 'method' | 'get' | 'set'): Operation =>
      new Operation(this.operationCount++, access, key, shape);
    const member: MockMember = {
      key,
      shape,
      isFixed: shape.kind !== 'property' && !shape.optional && !indexed,
      isNestedCallable:
        typeof shape.nested === 'number' && this.nestedTypes!.isCallable(shape.nested),
      operations:
        shape.kind !== 'property'
          ? [operation('method')]
          : shape.readonly
            ? [operation('get')]
            : [operation('get'), operation('set')],
    };
    this.byKey.set(key, member);
    return member;
  }
}

function normalise(key: PropertyKey): string | symbol {
  // Spares the usual keys a read of `String`: globals are slow inside Jest's sandbox.
  return typeof key === 'string' || typeof key === 'symbol' ? key : String(key);
}
