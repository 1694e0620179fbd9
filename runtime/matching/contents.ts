// Reads what objects hold, for comparing and for describing alike.

// eslint-disable-next-line @typescript-eslint/unbound-method -- always given a receiver
const { propertyIsEnumerable } = Object.prototype;
const { isArray } = Array;

export type NumericElements = ArrayLike<number | bigint> & Iterable<number | bigint>;

export function hasField(owner: object, key: PropertyKey): boolean {
  return propertyIsEnumerable.call(owner, key);
}

export function enumerableSymbols(owner: object): symbol[] {
  return Object.getOwnPropertySymbols(owner).filter((symbol) => hasField(owner, symbol));
}

/** How many elements an array, a Set or a Map has. */
export function sizeOf(collection: object): number {
  return isArray(collection) ? collection.length : (collection as Set<unknown>).size;
}

/** The elements of a typed array, or the bytes of a buffer or a DataView. */
export function elementsOf(value: object): NumericElements {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  if ('length' in value) return value as unknown as NumericElements;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** Headers, search parameters or a form by name. A name that is repeated gives an array. */
export function valuesByName(entries: Iterable<[string, unknown]>): Map<string, unknown> {
  const byName = new Map<string, unknown>();
  for (const [name, value] of entries) {
    const earlier = byName.get(name);
    if (isArray(earlier)) earlier.push(value);
    else byName.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return byName;
}
