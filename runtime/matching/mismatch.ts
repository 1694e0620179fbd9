/** Stands in a path for the levels that were too deep to keep. */
export const ELIDED = Symbol.for('traitmock.elided');

/** A property, an index, or the key of a Map's entry. */
export type Step = PropertyKey | { readonly key: unknown };

/** The first difference found. It holds data only, because most are never shown. */
export interface Mismatch {
  readonly ok: false;
  readonly expected: unknown;
  readonly actual: unknown;
  /** Why they differ, where the two values do not show it. */
  readonly note: string | (() => string) | undefined;
  /** The way from the argument to the values, innermost step first. */
  path: Step[] | undefined;
  /** Which argument. */
  position: number;
  /** How many differing fields it counts as, where the closest expectation is sought. */
  weight?: number;
}

export function mismatch(expected: unknown, actual: unknown, note?: Mismatch['note']): Mismatch {
  return { ok: false, expected, actual, note, path: undefined, position: 0 };
}

/** Records that `found` lies under `step`. */
export function under(step: Step, found: Mismatch): Mismatch {
  if (found.path) found.path.push(step);
  else found.path = [step];
  return found;
}
