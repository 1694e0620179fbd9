import { STATE } from '../brand';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { ownValue } from '../matching/kinds';
import { isObject } from '../matching/matcher';

/**
 * Compiled to CommonJS, `import * as` gives each file its own copy of a CommonJS module, with the
 * module as its `default`. A spy on that copy would see no call from another file.
 */
export function originalModuleOf(value: object, boundary: Boundary): object {
  const module = ownValue(value, 'default');
  if (!isObject(module) || module === value || Object.hasOwn(value, '__esModule')) return value;
  const functions = Object.keys(module).filter(
    (key) => typeof ownValue(module, key) === 'function',
  );
  const isCopy = (key: string): boolean => Reflect.get(value, key) === ownValue(module, key);
  if (functions.length === 0 || !functions.every(isCopy)) return value;

  // TypeScript's copies read through to the module. Those of swc and Babel do not.
  if (STATE in module || functions.every((key) => ownValue(value, key) === undefined))
    return module;
  throw usageError(
    'spy() got what import * as gives for a CommonJS module: a copy, which other files do not use. ' +
      "Mock the module instead, with a factory that returns mock<typeof import('…')>().",
    boundary,
  );
}
