import { builtInName, dataValue, kindOf, prototypeOf } from '../matching/kinds';
import { isAsymmetric, isObject } from '../matching/matcher';

/** A mock or a matcher is accepted for any type. */
export type GivenKind =
  PartialKind | 'primitive' | 'function' | 'promise' | 'instance' | 'mockOrMatcher';

type PartialKind = 'plain' | 'array' | 'map';

export function kindOfGiven(given: unknown): GivenKind {
  if (!isObject(given)) return 'primitive';
  const kind = kindOf(given);
  if (kind === 'mock' || isAsymmetric(given)) return 'mockOrMatcher';
  if (kind === 'plain' || kind === 'function') return kind;
  const name = builtInName(prototypeOf(given) ?? given);
  if (name === 'Array') return 'array';
  if (name === 'Map') return 'map';
  return typeof dataValue(given, 'then') === 'function' ? 'promise' : 'instance';
}

/** Any other value is taken as it is. */
export function mayBePartial(kind: GivenKind): kind is PartialKind {
  return kind === 'plain' || kind === 'array' || kind === 'map';
}
