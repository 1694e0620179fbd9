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
