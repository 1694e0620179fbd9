import { CALL_MATCHER, forCallMatcher } from '../../core';
import type { Callback } from '../../engine/entry';
import type { Chai } from './internals';

/** Lets `toHaveBeenCalled` and the related matchers take our mocks. */
export function extendCallMatchers({ Assertion, util }: Chai): void {
  const { prototype } = Assertion;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!CALL_MATCHER.test(name) || typeof value !== 'function') continue;
    prototype[name] = function (this: object, ...given: unknown[]): unknown {
      const [subject, args] = forCallMatcher(name, util.flag(this, 'object'), given);
      util.flag(this, 'object', subject);
      return (value as Callback).apply(this, args);
    };
  }
}
