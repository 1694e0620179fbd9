import { Operation } from '../engine/operation';
import type { MemberShape, MockSpec } from '../types/spec';

/** A member with its operations: one for a method, a read and perhaps a write for a property. */
export interface Member {
  readonly key: string | symbol;
  readonly shape: MemberShape;
  readonly operations: readonly [Operation] | readonly [Operation, Operation];
  /** A required method, which every instance has. Other members come and go. */
  readonly isFixed: boolean;
}

/** The members and operations of one mock class. */
export class Layout {
  readonly call: Operation | undefined;
  readonly construct: Operation | undefined;
  readonly declared: readonly Member[];
  /** Whether any member is itself a mock. */
  readonly isNesting: boolean;
  /** The operation behind each `expect_` builder, by its name. */
  readonly expectBuilders = new Map<string, Operation>();
  private readonly byKey = new Map<string | symbol, Member>();
  private operationCount = 0;

  constructor(readonly spec: MockSpec) {
    this.call = spec.call && new Operation(this.operationCount++, 'call', 'call', spec.call);
    this.construct =
      spec.construct && new Operation(this.operationCount++, 'new', 'new', spec.construct);
    this.declared = (spec.members ?? []).map(({ key, ...shape }) =>
      this.add(normalise(typeof key === 'function' ? key() : key), shape, false),
    );
    this.isNesting = this.declared.some(({ shape }) => shape.nested !== undefined);
  }

  get(key: PropertyKey): Member | undefined {
    return this.byKey.get(normalise(key));
  }

  /** The member for `key`, made on demand if an index signature covers it. */
  resolve(key: PropertyKey): Member | undefined {
    const shape = typeof key === 'symbol' ? this.spec.symbolIndex : this.spec.index;
    return this.get(key) ?? (shape && this.add(normalise(key), shape, true));
  }

  private add(key: string | symbol, shape: MemberShape, indexed: boolean): Member {
    const operation = (access: 'method' | 'get' | 'set'): Operation =>
      new Operation(this.operationCount++, access, key, shape);
    const member: Member = {
      key,
      shape,
      isFixed: shape.kind !== 'property' && !shape.optional && !indexed,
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
