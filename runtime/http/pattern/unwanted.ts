// Where a pattern can be read in two ways, the one that is harder on the request counts.
// That is the narrow reading for what a test wants, and the wide one for what it does not.

let unwanted = false;

/** Whether a match here counts against the request: under `never()` or `arg.not`, but not both. */
export function isUnwanted(): boolean {
  return unwanted;
}

/** Runs `action`, which is synchronous, under one more negation. */
export function negated<Result>(action: () => Result): Result {
  unwanted = !unwanted;
  try {
    return action();
  } finally {
    unwanted = !unwanted;
  }
}
