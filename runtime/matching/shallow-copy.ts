import { classSourceOf } from './class-source';
import { eventSourceKindOf } from './event-sources';
import { builtInName, chainOf, ownValue, prototypeOf, type ObjectKind } from './kinds';
import { knownTypeOf } from './known-types';

const { defineProperty, getOwnPropertyDescriptor } = Object;
const { ownKeys } = Reflect;

/** Longer arrays are too large to compare, and may be all holes. */
const MAX_LENGTH = 30_000_000;

/** A new object that holds the same values, or nothing if one cannot or need not be made. */
export function shallowCopy(value: object, kind: ObjectKind): object | undefined {
  const prototype = prototypeOf(value);
  // The methods of such a class would throw on a copy.
  if (kind !== 'plain' && prototype && classSourceOf(value).usesPrivateState) return undefined;
  if (kind === 'instance' && (eventSourceKindOf(value) || knownTypeOf(value)?.isImmutable))
    return undefined;
  const copy = copyContent(value, kind);
  if (!copy) return undefined;
  for (const key of copiedKeys(value, kind)) {
    const property = getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    // Assigning is much the faster, where it comes to the same.
    if (property.enumerable && 'value' in property && !(key in copy)) {
      (copy as Record<PropertyKey, unknown>)[key] = property.value;
    } else {
      defineProperty(copy, key, { ...property, configurable: true });
    }
  }
  return prototypeOf(copy) === prototype
    ? copy
    : (Object.setPrototypeOf(copy, prototype) as object);
}

/** The properties that a copy takes over, besides its elements or entries. */
export function copiedKeys(value: object, kind: ObjectKind): (string | symbol)[] {
  if (kind === 'array' || kind === 'bytes') return [];
  if (kind === 'plain' || kind === 'instance') return ownKeys(value);
  // The other built-in classes keep their internals under symbol keys.
  return kind === 'Error' ? ownKeys(value).filter((key) => key !== 'stack') : Object.keys(value);
}

function copyContent(value: object, kind: ObjectKind): object | undefined {
  switch (kind) {
    case 'plain':
    case 'instance':
      return {};
    case 'array':
      return copyArray(value as unknown[]);
    case 'Map':
      return new Map(value as Map<unknown, unknown>);
    case 'Set':
      return new Set(value as Set<unknown>);
    case 'Date':
      return new Date((value as Date).getTime());
    case 'Error':
      return Object.assign(new Error(), { stack: (value as Error).stack });
    case 'bytes':
      return copyBytes(value);
    case 'URL':
    case 'URLSearchParams':
    case 'Headers':
      return new (platformClassOf(value))(value);
    case 'FormData': {
      const form = new (platformClassOf(value))() as FormData;
      for (const [name, item] of value as FormData) form.append(name, item);
      return form;
    }
    default:
      return undefined;
  }
}

function copyArray(items: unknown[]): unknown[] | undefined {
  if (items.length > MAX_LENGTH) return undefined;
  const copy = new Array<unknown>(items.length);
  for (let index = 0; index < copy.length; index++) if (index in items) copy[index] = items[index];
  return copy;
}

function copyBytes(value: object): object {
  if (!ArrayBuffer.isView(value)) return (value as ArrayBuffer).slice(0);
  const { buffer, byteOffset, byteLength } = value;
  return new (platformClassOf(value))(buffer.slice(byteOffset, byteOffset + byteLength));
}

/** The built-in class that `value` comes from, in its own realm. */
function platformClassOf(value: object): new (content?: unknown) => object {
  const prototype = chainOf(prototypeOf(value)).find(builtInName) as object;
  return ownValue(prototype, 'constructor') as new () => object;
}
