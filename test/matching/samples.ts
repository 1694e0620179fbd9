import { EventEmitter } from 'node:events';

export class Point {
  constructor(public x = 1) {}
  get double() {
    return this.x * 2;
  }
}
export class Vector {
  constructor(public x = 1) {}
}
export class Secret {
  #value: number;
  constructor(value = 1) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}
export class Tags extends Array<string> {}
export class Registry extends Map<string, number> {
  label = 'a';
}
export class HttpError extends Error {
  constructor(public status: number) {
    super('failed');
  }
}
export class Decimal {
  constructor(public digits: string) {}
}
Object.defineProperty(Decimal.prototype, Symbol.toStringTag, { value: 'Decimal' });

export const key = Symbol('key');
export const map = (...entries: [unknown, unknown][]) => new Map(entries);
export const set = (...elements: unknown[]) => new Set(elements);
export const hidden = (value: object, name: PropertyKey) =>
  Object.defineProperty(value, name, { value: 1 });
export const view = (offset: number) => new DataView(new Uint8Array([1, 1, 2]).buffer, offset, 1);

export class Money {
  #cents: number;
  constructor(
    readonly currency: string,
    cents: number,
  ) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  get negated() {
    return new Money(this.currency, -this.#cents);
  }
}
export class Job extends EventEmitter {
  constructor(readonly id: unknown) {
    super();
  }
}

export function form(...entries: [string, string | Blob][]): FormData {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

/** Makes instances of a class with `members`, whose state only `stateOf` can reach. */
export function hiding(members: (stateOf: (owner: unknown) => number) => object, fields = {}) {
  const states = new WeakMap<object, number>();
  class Sample {}
  const described = members((owner) => states.get(owner as object)!);
  Object.defineProperties(Sample.prototype, Object.getOwnPropertyDescriptors(described));
  return (state: number) => {
    const sample = Object.assign(new Sample(), fields);
    states.set(sample, state);
    return sample;
  };
}
