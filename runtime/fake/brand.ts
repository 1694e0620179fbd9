/** Marks a function that a fake was not given. Registered, so that every copy of the runtime finds it. */
export const MISSING = Symbol.for('traitmock.missingFunction');

export function isMissingFunction(value: unknown): boolean {
  return typeof value === 'function' && MISSING in value;
}
