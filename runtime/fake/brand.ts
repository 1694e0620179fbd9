/** Marks a function that a fake was not given. All copies of the runtime share the symbol. */
export const MISSING = Symbol.for('traitmock.missingFunction');

export function isMissingFunction(value: unknown): boolean {
  return typeof value === 'function' && MISSING in value;
}
