const FAULT = Symbol.for('traitmock.matchFault');

/** The error for a comparison that cannot be decided, as when a predicate throws. */
export function matchFault(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { [FAULT]: true });
}

export function isMatchFault(error: unknown): error is Error {
  try {
    return (error as { [FAULT]?: unknown })[FAULT] === true;
  } catch {
    return false;
  }
}
