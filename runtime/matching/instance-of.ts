import type { NoInfer } from '../types/no-infer';
import { ArgumentMatcher, argumentError } from './define';
import { builtInClassName, builtInName, chainOf, kindOf, prototypeOf } from './kinds';
import { isAsymmetric, isObject } from './matcher';
import type { Class, Matcher, PartialPattern } from './types';

function isLiteral(value: unknown): boolean {
  return isObject(value) && !isAsymmetric(value) && kindOf(value) === 'plain';
}

export function instanceOf<T>(type: Class<T>, fields?: NoInfer<PartialPattern<T>>): Matcher<T> {
  const prototype: unknown = typeof type === 'function' ? type.prototype : undefined;
  if (!isObject(prototype)) throw argumentError(instanceOf, 'arg.instanceOf', 'a class', type);
  if (fields !== undefined && !isLiteral(fields)) {
    throw argumentError(instanceOf, 'arg.instanceOf', 'an object literal after the class', fields);
  }
  // Each realm has its own copy of a built-in class.
  const name = builtInClassName(prototype);
  const isBuiltIn = (actual: unknown): boolean => {
    if (name === undefined || actual === undefined || actual === null) return false;
    // A primitive counts as a String, a Number and so on, but not as an Object.
    const chain = chainOf(prototypeOf(actual)).slice(0, isObject(actual) ? undefined : 1);
    return chain.some((link) => builtInName(link) === name);
  };
  return new ArgumentMatcher({
    name: 'instanceOf',
    operands: fields === undefined ? [type] : [type, fields],
    pattern: fields,
    test(actual, comparison) {
      if (!(actual instanceof type || isBuiltIn(actual))) return false;
      return fields === undefined || (comparison.compare(fields, actual, true) ?? true);
    },
    describe: (show) =>
      `instanceOf(${type.name}${fields === undefined ? '' : `, ${show(fields)}`})`,
    copy: (copyOf) => instanceOf(type, copyOf(fields) as typeof fields),
  });
}
