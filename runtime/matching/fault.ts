const FAULT = Symbol.for('traitmock.matchFault');

/** An error that says that a comparison has no verdict. */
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
