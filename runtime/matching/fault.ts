import { describeValue } from './describe';

const FAULT = Symbol.for('traitmock.matchFault');

/** An error that says that a comparison has no verdict. */
export function fault(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { [FAULT]: true });
}

export function isMatchFault(error: unknown): error is Error {
  try {
    return (error as { [FAULT]?: unknown })[FAULT] === true;
  } catch {
    return false;
  }
}

/** Runs the user's test for `matcher`. A throw or a promise is no verdict either way. */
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
    throw fault(
      `The matcher ${describeValue(matcher)} threw ${describeValue(error)} when given ` +
        `${describeValue(actual)}. Make it return false for a value that it does not accept.`,
      error,
    );
  }
  const promise = verdict as Partial<PromiseLike<unknown>> | undefined;
  if (typeof promise?.then !== 'function') return verdict;
  // Its rejection would otherwise end the process before the fault is shown.
  promise.then(undefined, () => {});
  throw fault(
    `The matcher ${describeValue(matcher)} returned a promise. ` +
      'Arguments are matched during the call, so make it return a boolean.',
  );
}
