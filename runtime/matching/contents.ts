// Reads what objects hold, for comparing and for describing alike.

// eslint-disable-next-line @typescript-eslint/unbound-method -- always given a receiver
const { propertyIsEnumerable } = Object.prototype;

export type Elements = ArrayLike<number | bigint> & Iterable<number | bigint>;

export function hasField(owner: object, key: PropertyKey): boolean {
  return propertyIsEnumerable.call(owner, key);
}

export function enumerableSymbols(owner: object): symbol[] {
  return Object.getOwnPropertySymbols(owner).filter((symbol) => hasField(owner, symbol));
}

/** The elements of a typed array, or the bytes of a buffer or a DataView. */
export function elementsOf(value: object): Elements {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  if ('length' in value) return value as unknown as Elements;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** Headers or search parameters by name. A name that is repeated gives an array. */
export function valuesByName(entries: Iterable<[string, string]>): Map<string, string | string[]> {
  const byName = new Map<string, string | string[]>();
  for (const [name, value] of entries) {
    const earlier = byName.get(name);
    if (typeof earlier === 'object') earlier.push(value);
    else byName.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return byName;
}
