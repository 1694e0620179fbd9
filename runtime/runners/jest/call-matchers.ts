import { CALL_MATCHER, forCallMatcher } from '../../core';
import type { JestMatcher, JestMatchers } from './internals';

/** Lets `toHaveBeenCalled` and the related matchers take our mocks. */
export function extendCallMatchers(matchers: JestMatchers): void {
  for (const name of Object.keys(matchers).filter((each) => CALL_MATCHER.test(each))) {
    let extended = extend(name, matchers[name]!);
    // Each copy of `expect` that a test loads sets the matchers anew.
    Object.defineProperty(matchers, name, {
      get: () => extended,
      set: (matcher: JestMatcher) => void (extended = extend(name, matcher)),
    });
  }
}

function extend(name: string, matcher: JestMatcher): JestMatcher {
  function extended(this: unknown, received: unknown, ...given: unknown[]): unknown {
    const [subject, args] = forCallMatcher(name, received, given);
    return matcher.call(this, subject, ...args);
  }
  // Jest marks its own matchers with a symbol.
  return Object.setPrototypeOf(extended, matcher) as JestMatcher;
}
