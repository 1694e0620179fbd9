import { equalities, type Equality } from './custom-equality';
import { argumentError } from './define';
import { builtInClassName } from './kinds';
import { isObject } from './matcher';
import type { Class } from './types';

/** Values of these have no class to go by, or are always compared by identity. */
const TOO_GENERAL = ['Object', 'Array', 'Function'];

/**
 * Decides when two instances of one class are equal, wherever they stand in an argument. It covers
 * subclasses that have no rule of their own, and holds for the rest of the test file.
 * @example defineEquality(Email, (a, b) => a.text.toLowerCase() === b.text.toLowerCase());
 */
export function defineEquality<T>(
  type: Class<T>,
  equals: (expected: T, actual: T) => boolean,
): void {
  const prototype: unknown = typeof type === 'function' ? type.prototype : undefined;
  if (!isObject(prototype))
    throw argumentError(defineEquality, 'defineEquality', 'a class first', type);
  const name = builtInClassName(prototype);
  if (name !== undefined && TOO_GENERAL.includes(name)) {
    const needs = 'a narrower class (defineMatcher() can judge any value)';
    throw argumentError(defineEquality, 'defineEquality', needs, type);
  }
  if (typeof equals !== 'function') {
    throw argumentError(defineEquality, 'defineEquality', 'a function after the class', equals);
  }
  equalities.set(name ?? prototype, equals as Equality);
}
