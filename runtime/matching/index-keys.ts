// Index keys, equal for any two values that match. `undefined` means that a value has no key.
import { isMissingFunction } from '../fake/brand';
import { elementsOf, hasField } from './contents';
import { hasCustomEquality } from './custom-equality';
import { comparableFields, eventSourceKindOf, hasData } from './event-sources';
import { builtInName, kindOf, prototypeOf, type ObjectKind } from './kinds';
import { knownTypeOf } from './known-types';
import { isAsymmetric, isObject, ruleOf } from './matcher';

const MAX_BYTES = 64;

/** Stands for a value that may match whatever its key: no index can be used. */
export const UNKEYED = Symbol();

export type FieldPath = readonly string[];

/** The fields of an expected value that every match must agree in. */
export function comparedFields(value: unknown): readonly string[] {
  if (!isObject(value) || isAsymmetric(value)) return [];
  const kind = kindOf(value);
  if (kind === 'plain' || kind === 'array') return Object.keys(value);
  if (kind !== 'instance') return [];
  if (eventSourceKindOf(value))
    return comparableFields(value).filter((key) => typeof key === 'string');
  return knownTypeOf(value)?.properties(value) ?? Object.keys(value);
}

export function expectedAt(element: unknown, path: FieldPath): unknown {
  let value = patternOf(element);
  for (const field of path) {
    if (!isObject(value) || isAsymmetric(value) || !isCompared(value, field)) return undefined;
    value = patternOf((value as Record<string, unknown>)[field]);
  }
  return value;
}

/** What a matching element must have at `path`. */
export function expectedKey(element: unknown, path: FieldPath): unknown {
  const value = expectedAt(element, path);
  const key = isObject(value) && isAsymmetric(value) ? undefined : keyOf(value);
  return key === UNKEYED ? undefined : key;
}

export function actualKey(value: unknown, path: FieldPath): unknown {
  for (const field of path) {
    if (!isObject(value)) return undefined;
    const kind = kindOf(value);
    // Reading a mock's property would count as a call.
    if (kind === 'mock' || isJudgedByUser(value, kind)) return UNKEYED;
    value = (value as Record<string, unknown>)[field];
  }
  return keyOf(value);
}

function patternOf(value: unknown): unknown {
  return ruleOf(value)?.pattern ?? value;
}

function isCompared(value: object, field: string): boolean {
  const kind = kindOf(value);
  if (isJudgedByUser(value, kind)) return false;
  if (kind !== 'instance') return (kind === 'plain' || kind === 'array') && hasField(value, field);
  return hasField(value, field) && comparedFields(value).includes(field);
}

function isJudgedByUser(value: object, kind: ObjectKind): boolean {
  if (kind === 'plain' || kind === 'mock' || kind === 'function') return false;
  if (kind === 'array' && builtInName(prototypeOf(value) ?? value) === 'Array') return false;
  return hasCustomEquality(value);
}

function keyOf(value: unknown): unknown {
  if (!isObject(value)) return value;
  const kind = kindOf(value);
  if (isJudgedByUser(value, kind)) return UNKEYED;
  switch (kind) {
    case 'Date':
      return value.valueOf();
    case 'bytes': {
      const elements = elementsOf(value);
      return elements.length <= MAX_BYTES ? [...elements].join() : elements.length;
    }
    case 'mock':
    case 'function':
      return isMissingFunction(value) ? UNKEYED : value;
    case 'opaque':
    case 'instance': {
      const sourceKind = eventSourceKindOf(value);
      const isUnique = kind === 'opaque' || (sourceKind && !hasData(value, sourceKind));
      return knownTypeOf(value)?.text?.(value as never) ?? (isUnique ? value : undefined);
    }
    default:
      return undefined;
  }
}
