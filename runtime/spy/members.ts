import type { Callback } from '../engine/entry';
import { isObjectPrototype } from '../matching/kinds';
import { isAsyncFunction } from '../shared';
import type { MemberSpec } from '../types/spec';

export type OwnKey = string | symbol;

/** What every function has. */
const OF_FUNCTIONS = new Set<OwnKey>(['length', 'name', 'prototype', 'arguments', 'caller']);

/** The members of a real object or class, its inherited ones included. Reads none of its getters. */
export function describeMembers(real: object): MemberSpec[] {
  const members = new Map<OwnKey, MemberSpec>();
  for (const holder of holdersOf(real)) {
    for (const key of Reflect.ownKeys(holder)) {
      const isBuiltIn = typeof real === 'function' && OF_FUNCTIONS.has(key) && !isMethod(real, key);
      if (members.has(key) || isBuiltIn || key === 'constructor' || key === '__esModule') continue;
      members.set(key, describeMember(real, key));
    }
  }
  return [...members.values()];
}

/** The property as `real` has it or inherits it. */
export function descriptorOf(real: object, key: OwnKey): PropertyDescriptor {
  const holder = holdersOf(real).find((each) => Object.hasOwn(each, key));
  return (holder && Object.getOwnPropertyDescriptor(holder, key)) ?? {};
}

/** A module's exports may be getters, which are safe to read. */
export function valueOf(real: object, key: OwnKey): unknown {
  const isModule =
    Object.hasOwn(real, '__esModule') || descriptorOf(real, Symbol.toStringTag).value === 'Module';
  return isModule ? Reflect.get(real, key) : descriptorOf(real, key).value;
}

function describeMember(real: object, key: OwnKey): MemberSpec {
  if (!isMethod(real, key)) return { key, kind: 'property' };
  const method = valueOf(real, key) as Callback;
  // Parameters have no known names, and their number only tells whether any is needed.
  const params = method.length > 0 ? ['', '...'] : undefined;
  return { key, params, async: isAsyncFunction(method) };
}

/** Classes count as properties. A class has a read-only `prototype`, or one with methods. */
function isMethod(real: object, key: OwnKey): boolean {
  const value = valueOf(real, key);
  if (typeof value !== 'function') return false;
  const prototype = Object.getOwnPropertyDescriptor(value, 'prototype');
  return (
    prototype?.writable !== false && Reflect.ownKeys(Object(prototype?.value) as object).length < 2
  );
}

/** The object and its prototypes, short of `Object.prototype` and `Function.prototype` of any realm. */
function holdersOf(real: object): object[] {
  const holders = [real];
  for (let next = Reflect.getPrototypeOf(real); next; next = Reflect.getPrototypeOf(next)) {
    const isFunctionPrototype =
      typeof next === 'function' &&
      Object.hasOwn(next, 'apply') &&
      !Object.hasOwn(next, 'prototype');
    if (isFunctionPrototype || isObjectPrototype(next)) break;
    holders.push(next);
  }
  return holders;
}
