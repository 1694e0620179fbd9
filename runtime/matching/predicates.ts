// Runs tests that are not ours: the user's predicates and other libraries' matchers.
import { isThenable } from '../shared';
import { describeValue } from './describe';
import { matchFault, isMatchFault } from './fault';
import { ASYMMETRIC, type Asymmetric } from './matcher';
import { runnerTesters } from './runner-testers';

/** Runs the user's test for `matcher`. If it throws or returns a promise, that is a match fault. */
export function verdictOf(
  matcher: object,
  test: (actual: unknown) => unknown,
  actual: unknown,
): unknown {
  let verdict: unknown;
  try {
    verdict = test(actual);
  } catch (error) {
    if (isMatchFault(error)) throw error;
    throw matchFault(
      `The matcher ${describeValue(matcher)} threw ${describeValue(error)} when given ` +
        `${describeValue(actual)}. Make it return false for a value that it does not accept.`,
      error,
    );
  }
  if (!isThenable(verdict)) return verdict;
  // Its rejection would otherwise end the process before the fault is shown.
  verdict.then(undefined, () => {});
  throw matchFault(
    `The matcher ${describeValue(matcher)} returned a promise. ` +
      'Arguments are matched during the call, so make it return a boolean.',
  );
}

export function acceptedBy(matcher: Asymmetric, actual: unknown): boolean {
  if (matcher.$$typeof === ASYMMETRIC) {
    // Vitest's matchers use the runner's testers only if they are handed them.
    return !!verdictOf(matcher, (value) => matcher.asymmetricMatch(value, runnerTesters()), actual);
  }
  // Another library's mock may answer any call with something truthy.
  return verdictOf(matcher, (value) => matcher.asymmetricMatch(value), actual) === true;
}
