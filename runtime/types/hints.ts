// The compiler has no custom errors, so a wrong expectation is refused by a type that spells out
// the mistake. docs/troubleshooting.md is keyed by these texts.

/** Has no values. It stands in a union for its text to show in errors. */
export interface Hint<_Text> {
  readonly '~hint': never;
}

export type MissingArgument = 'An argument is missing. Give it, or end with arg.rest()';
export type OnlyNeverFollows =
  'Give the arguments, or arg.rest(). Without them only never() may follow';
export type NoOverload =
  'No overload takes these arguments together. One may be missing or too many, or a matcher may not fit';
export type NoSuchField = 'No overload takes an object with the field';
export type UnfitMatcher = 'This matcher fits no overload. Give it a type argument to see why';
export type NotAPromise = 'This member returns no promise. Use returns() or throws()';
export type UseResolves = 'For the value of a promise, use resolves()';
