import { explainMismatch, isMatchFault, matchArguments } from '../../runtime/matching/arguments';

/** `'match'`, or the explanation of the mismatch, for a single argument named `x`. */
export function verdict(expected: unknown, actual: unknown): string {
  const match = matchArguments([expected], [actual], 1);
  if (!match.ok) return explainMismatch(match, () => 'x');
  match.commit?.();
  return 'match';
}

export function matches(expected: unknown, actual: unknown): boolean {
  return matchArguments([expected], [actual], 1).ok;
}

/** The match fault that comparing the two throws. */
export function faultOf(expected: unknown, actual: unknown): Error {
  try {
    matchArguments([expected], [actual], 1);
  } catch (error) {
    if (isMatchFault(error)) return error;
    throw error;
  }
  throw new Error('The comparison gave a verdict.');
}

/** Carries a mock's brand. */
export function fakeMock<T extends object>(name: string, target: T = {} as T): T {
  return Object.defineProperty(target, Symbol.for('traitmock.state'), { value: { name } });
}

export function revokedProxy(): object {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export function range<T = number>(length: number, make = (index: number) => index as T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** `leaf` wrapped `depth` times. */
export function nest(depth: number, leaf: unknown, wrap = (next: unknown): unknown => ({ next })) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

export function thrownBy(action: () => unknown): Error {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error('Nothing was thrown.');
}
