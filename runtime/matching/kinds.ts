import { mockName } from '../brand';

// Globals are slow to read inside Jest's sandbox.
const { getPrototypeOf, getOwnPropertyDescriptor, hasOwn, prototype: OBJECT } = Object;
const { isArray } = Array;

/** How an object is compared and shown. An opaque one keeps its state out of reach. */
export type ObjectKind =
  | 'plain'
  | 'array'
  | 'instance'
  | 'mock'
  | 'function'
  | 'opaque'
  | 'bytes'
  | 'boxed'
  | 'Map'
  | 'Set'
  | 'Date'
  | 'RegExp'
  | 'URL'
  | 'URLSearchParams'
  | 'Headers'
  | 'FormData'
  | 'Error';

const BUILT_IN = new Map<string, ObjectKind>([
  ['Map', 'Map'],
  ['Set', 'Set'],
  ['Date', 'Date'],
  ['RegExp', 'RegExp'],
  ['URL', 'URL'],
  ['URLSearchParams', 'URLSearchParams'],
  ['Headers', 'Headers'],
  ['FormData', 'FormData'],
  ['Error', 'Error'],
  ['DOMException', 'Error'],
  ['TypedArray', 'bytes'],
  ['DataView', 'bytes'],
  ['ArrayBuffer', 'bytes'],
  ['SharedArrayBuffer', 'bytes'],
  ['Number', 'boxed'],
  ['String', 'boxed'],
  ['Boolean', 'boxed'],
  ['BigInt', 'boxed'],
  ['Symbol', 'boxed'],
]);

const kindsByPrototype = new WeakMap<object, ObjectKind>();
const namesByPrototype = new WeakMap<object, string | null>();

/** Decided by the prototypes' tags and names, because `instanceof` is wrong across realms. */
export function kindOf(value: object): ObjectKind {
  if (isArray(value)) return 'array';
  if (typeof mockName(value) === 'string') return 'mock';
  if (typeof value === 'function') return 'function';
  const prototype = prototypeOf(value);
  if (prototype === OBJECT || prototype === null) return 'plain';
  let kind = kindsByPrototype.get(prototype);
  if (!kind) kindsByPrototype.set(prototype, (kind = classify(prototype)));
  return kind;
}

function classify(prototype: object): ObjectKind {
  // Some parsers make their dictionaries from an empty prototype.
  if (
    isObjectPrototype(prototype) ||
    (!prototypeOf(prototype) && Reflect.ownKeys(prototype).length === 0)
  ) {
    return 'plain';
  }
  const chain = chainOf(prototype).filter((link) => !isObjectPrototype(link));
  const names = chain.map(builtInName);
  for (const name of names) {
    const kind = BUILT_IN.get(name as string);
    // The form-data package borrows the name for a stream.
    if (kind) return kind === 'FormData' && !(Symbol.iterator in prototype) ? 'opaque' : kind;
  }
  const isThenableOrIterator = (link: object): boolean =>
    typeof ownValue(link, 'then') === 'function' ||
    (typeof ownValue(link, 'next') === 'function' &&
      (Symbol.iterator in prototype || Symbol.asyncIterator in prototype));
  // A user's subclass of EventTarget may have fields to compare.
  const isPlatform = !!names[0] || names.some((name) => name && name !== 'EventTarget');
  return isPlatform || chain.some(isThenableOrIterator) ? 'opaque' : 'instance';
}

/** Whether this is the `Object.prototype` of some realm. */
export function isObjectPrototype(prototype: object): boolean {
  return prototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf');
}

/**
 * The name of the built-in class with this prototype. Undefined for a user's class of that name.
 */
export function builtInName(prototype: object): string | undefined {
  let name = namesByPrototype.get(prototype);
  if (name === undefined)
    namesByPrototype.set(prototype, (name = findBuiltInName(prototype) ?? null));
  return name ?? undefined;
}

/** `builtInName` for a class that a user passes, which may be the `Date` of fake timers. */
export function builtInClassName(prototype: object): string | undefined {
  return prototype === Date.prototype ? 'Date' : builtInName(prototype);
}

function findBuiltInName(prototype: object): string | undefined {
  const tag = ownValue(prototype, Symbol.toStringTag);
  if (typeof tag === 'string' && (tag in globalThis || BUILT_IN.has(tag))) return tag;
  const constructor = ownValue(prototype, 'constructor');
  if (typeof constructor !== 'function') return undefined;
  const source = Function.prototype.toString.call(constructor);
  return /^function (\w+)\(\) \{\s*\[native code\]/.exec(source)?.[1];
}

export function sameClass(one: object, other: object): boolean {
  const [first, second] = [prototypeOf(one), prototypeOf(other)];
  if (first === second) return true;
  const name = first && builtInName(first);
  return !!name && !!second && name === builtInName(second);
}

export function className(value: object): string {
  const prototype = prototypeOf(value);
  // Some libraries, such as big.js, keep the constructor on each instance.
  const isOwn = !!prototype && !hasOwn(prototype, 'constructor');
  const constructor = dataValue(isOwn ? value : prototype, 'constructor');
  const name = typeof constructor === 'function' && ownValue(constructor, 'name');
  if (typeof name === 'string' && name !== '' && name !== 'Object') return name;
  const tag = dataValue(value, Symbol.toStringTag);
  return typeof tag === 'string' ? tag : 'Object';
}

export function prototypeOf(value: object): object | null {
  return getPrototypeOf(value) as object | null;
}

/** `start` and its prototypes. Bounded, because a proxy can make the chain endless. */
export function chainOf(start: object | null): object[] {
  const chain: object[] = [];
  for (let link = start; link && chain.length < 100; link = prototypeOf(link)) chain.push(link);
  return chain;
}

/** Reads an own property without running a getter. */
export function ownValue(owner: object, key: PropertyKey): unknown {
  return getOwnPropertyDescriptor(owner, key)?.value;
}

/** Reads an own or inherited property without running a getter. */
export function dataValue(value: object | null, key: PropertyKey): unknown {
  const owner = chainOf(value).find((link) => hasOwn(link, key));
  return owner && ownValue(owner, key);
}
