import { STATE } from '../brand';
import type { Callback } from '../engine/entry';
import { provides } from '../engine/fallback';
import { MockState, type Implementation } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import type { Obstacle } from '../failures/failure';
import type { Properties } from '../shared';
import type { MockOptions } from '../types/options';
import type { MockLayout, MockMember } from './layout';
import { boundMethod, isBoundMethod, ownDescriptor } from './members';

export type Options = MockOptions<object, readonly unknown[]>;

const { defineProperty, getOwnPropertyDescriptor } = Object;

/** The state of a mock of a type: which members it shows, and what is real behind them. */
export class InstanceState extends MockState {
  /** Data properties that are read and written freely, and an abstract class's fields. */
  values: Map<PropertyKey, unknown> | undefined = undefined;
  /** An abstract class's fields, as its constructor left them. */
  declare fields: ReadonlyMap<PropertyKey, unknown> | undefined;
  /** The real function, for a function mock. */
  real: Callback | undefined = undefined;
  /** An abstract class's constructor is running, and may assign to its readonly fields. */
  isConstructing = false;

  constructor(
    readonly layout: MockLayout,
    options: Options,
    parent?: MockState,
  ) {
    super(layout.spec.name, options, parent);
    this.loadProps();
  }

  /** Makes `self` the mock. */
  attach(self: object): void {
    this.self = self;
    defineProperty(self, STATE, { value: this });
    const members = self as Properties;
    for (const member of this.layout.declared) {
      if (member.isFixed) members[member.key] = boundMethod(this, member.operations[0]);
      else this.syncOwnProperty(member);
    }
    this.attachProps();
  }

  override operationsOf(key: PropertyKey): readonly Operation[] {
    const { layout } = this;
    const signature = key === 'call' ? layout.call : key === 'new' ? layout.construct : undefined;
    if (signature && !layout.get(key)) return [signature];
    return layout.resolve(key)?.operations ?? [];
  }

  override implementationOf({ access, key, shape }: Operation): Implementation | undefined {
    const { real, self, values } = this;
    if (access === 'call') return real && ((receiver, args) => Reflect.apply(real, receiver, args));
    if (access === 'new') return undefined;

    if (values?.has(key)) {
      if (access === 'get') return () => values.get(key);
      if (access === 'set') return (_receiver, [value]) => void values.set(key, value);
      return this.asMethod(values.get(key));
    }
    if (!shape.implemented) return undefined;

    const inherited = this.layout.spec.base!().prototype as object;
    if (access === 'get') return (): unknown => Reflect.get(inherited, key, self);
    if (access === 'method') return this.asMethod(Reflect.get(inherited, key, self));
    if (this.inherits(key)) return (_receiver, [value]) => Reflect.set(inherited, key, value, self);
    return (_receiver, [value]) => this.store(key, value);
  }

  override refresh(operation: Operation): void {
    if (operation.access === 'call' || operation.access === 'new') return;
    const member = this.layout.get(operation.key)!;
    if (!member.isFixed) this.syncOwnProperty(member);
  }

  override reset(): void {
    this.values = this.fields && new Map(this.fields);
    this.loadProps();
    // While an optional member is absent, assigning to it makes an ordinary property.
    for (const member of this.layout.declared) if (!member.isFixed) this.syncOwnProperty(member);
  }

  override obstacleTo({ access, key, shape }: Operation): Obstacle | undefined {
    if (access === 'call' || access === 'new') return undefined;
    const own = getOwnPropertyDescriptor(this.self, key);
    if (own === undefined) {
      return shape.optional && !Object.isExtensible(this.self) ? 'frozen' : undefined;
    }
    return 'value' in own && !isBoundMethod(own.value) ? 'replaced' : undefined;
  }

  /** Whether the base class has the member on its prototype, and not as a field. */
  inherits(key: PropertyKey): boolean {
    return key in (this.layout.spec.base!().prototype as object);
  }

  store(key: PropertyKey, value: unknown): void {
    (this.values ??= new Map()).set(key, value);
  }

  loadProps(): void {
    const { props } = this.options;
    if (props === undefined) return;
    for (const key of Reflect.ownKeys(props)) this.store(key, (props as Properties)[key]);
  }

  /** Keys that only an index signature covers are members from the start when `props` has them. */
  private attachProps(): void {
    if (this.values === undefined) return;
    for (const key of this.values.keys()) {
      const member = this.layout.resolve(key);
      if (member && !member.isFixed) this.syncOwnProperty(member);
    }
  }

  /** Makes a property or an optional member an own property while an entry or a value backs it. */
  private syncOwnProperty(member: MockMember): void {
    const { key, shape, operations } = member;
    const { fallback } = this.options;
    const isBacked =
      operations.some((operation) => this.tables[operation.id] !== undefined) ||
      this.values?.has(key) ||
      (shape.nested !== undefined && this.layout.spec.module) ||
      this.ledgers.some(({ writes }) => writes?.has(key)) ||
      (shape.optional && shape.implemented && this.inherits(key)) ||
      (fallback !== undefined && shape.nested === undefined && provides(fallback, key));
    const self = this.self as Properties;
    if (!isBacked) return void Reflect.deleteProperty(self, key);
    // An accessor that is there already is the mock's own, or a spy that wraps it.
    const isAccessor =
      shape.kind === 'property' && 'get' in (getOwnPropertyDescriptor(self, key) ?? {});
    Reflect.defineProperty(
      self,
      key,
      isAccessor ? { enumerable: true } : ownDescriptor(this, member),
    );
  }

  private asMethod(method: unknown): Implementation | undefined {
    if (typeof method !== 'function') return undefined;
    return (_receiver, args): unknown => Reflect.apply(method, this.self, args);
  }
}
