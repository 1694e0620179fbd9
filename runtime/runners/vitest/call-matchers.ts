import { CALL_MATCHER, forCallMatcher } from '../../core';
import type { Chai } from './internals';

type Method = (this: object, ...args: unknown[]) => unknown;

/** Lets `toHaveBeenCalled` and its kin take our mocks. */
export function extendCallMatchers({ Assertion, util }: Chai): void {
  const { prototype } = Assertion;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!CALL_MATCHER.test(name) || typeof value !== 'function') continue;
    prototype[name] = function (this: object, ...given: unknown[]): unknown {
      const [subject, args] = forCallMatcher(name, util.flag(this, 'object'), given);
      util.flag(this, 'object', subject);
      return (value as Method).apply(this, args);
    };
  }
}
