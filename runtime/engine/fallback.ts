import { isObjectPrototype } from '../matching/kinds';
import { isThenable } from '../shared';
import type { Callback } from './entry';
import type { Implementation, MockState } from './mock-state';
import type { Operation } from './operation';

/** The real implementation of an operation: its default one, or else the `fallback` option's. */
export function findFallback(mock: MockState, operation: Operation): Implementation | undefined {
  const { fallback } = mock.options;
  const own = mock.implementationOf(operation);
  if (own !== undefined || fallback === undefined) return own;
  const implementation = implementationIn(fallback, operation);
  if (implementation === undefined) return undefined;

  // If the fallback returns itself, return the mock, or chained calls would bypass the mock.
  const orMock = (value: unknown): unknown => (value === fallback ? mock.self : value);
  return (receiver, args) => {
    const result = implementation(receiver, args);
    const { returns, async } = operation.resultFor(args.length);
    const promisesItself = async && returns === 'this' && result !== fallback && isThenable(result);
    return promisesItself ? result.then(orMock) : orMock(result);
  };
}

function implementationIn(real: object, { access, key }: Operation): Implementation | undefined {
  if (access === 'call' || access === 'new') {
    if (typeof real !== 'function') return undefined;
    return access === 'call'
      ? (receiver, args): unknown => Reflect.apply(real, receiver, args)
      : (_receiver, args): unknown => Reflect.construct(real, args);
  }

  if (!provides(real, key)) return undefined;
  const members = real as Record<PropertyKey, unknown>;
  if (access === 'get') return () => members[key];
  if (access === 'set') return (_receiver, [value]) => void (members[key] = value);
  const method = members[key];
  if (typeof method !== 'function') return undefined;
  return (_receiver, args) => Reflect.apply(method as Callback, real, args);
}

/** Whether `real` has the member, other than by inheriting it from `Object.prototype`. */
export function provides(real: object, key: PropertyKey): boolean {
  for (let holder: object | null = real; holder; holder = Reflect.getPrototypeOf(holder)) {
    if (!Object.hasOwn(holder, key)) continue;
    return holder === real || !isObjectPrototype(holder);
  }
  // A proxy may answer for members that it does not own.
  return key in real;
}
