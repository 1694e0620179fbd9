// Where a pattern can be read in two ways, the one that is harder on the request counts.
// That is the narrow reading for what a test wants, and the wide one for what it does not.

let underNegation = false;

/** Whether a match here counts against the request: under `never()` or `arg.not`, but not both. */
export function isNegated(): boolean {
  return underNegation;
}

/** Runs `action`, which is synchronous, under one more negation. */
export function negated<Result>(action: () => Result): Result {
  underNegation = !underNegation;
  try {
    return action();
  } finally {
    underNegation = !underNegation;
  }
}
