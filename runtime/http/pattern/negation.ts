// When a pattern is ambiguous, the reading that is more likely to fail the test applies: the narrow
// one for a wanted request, and the wide one under a negation.

let underNegation = false;

/** Whether matching is negated here: under `never()` or `arg.not`, but not both. */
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
