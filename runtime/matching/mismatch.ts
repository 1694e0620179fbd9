/** Stands in a path for the levels that were too deep to keep. */
export const ELIDED = Symbol.for('traitmock.elided');

/** A property, an index, the key of a Map's entry, or a call of a method. */
export type PathStep = PropertyKey | { readonly key: unknown } | { readonly method: string };

/** The first difference found. It holds data only, because most are never shown. */
export interface Mismatch {
  readonly ok: false;
  readonly expected: unknown;
  readonly actual: unknown;
  /** Why they differ, where the two values do not show it. `shown` is what is shown of them. */
  readonly note: string | ((shown: string) => string | undefined) | undefined;
  /** The way from the argument to the values, innermost step first. */
  path: PathStep[] | undefined;
  /** Which argument. */
  position: number;
  /** How many differing fields it counts as, where the closest expectation is sought. */
  weight?: number;
  /** Set where only the same object would have matched. */
  isByIdentity?: true;
  /** Set where no part of the values can be named as the one that differs. */
  isWhole?: true;
  /** The instances in which it lies that may print themselves, innermost first. */
  owners?: Owner[];
  /** Looks for a more useful difference to report. */
  better?: () => Mismatch | undefined;
}

interface Owner {
  readonly expected: object;
  readonly actual: object;
  /** How many steps of the path lie inside it. */
  readonly steps: number;
}

export function mismatch(expected: unknown, actual: unknown, note?: Mismatch['note']): Mismatch {
  return { ok: false, expected, actual, note, path: undefined, position: 0 };
}

export function mismatchByIdentity(
  expected: unknown,
  actual: unknown,
  note: Mismatch['note'],
): Mismatch {
  return { ...mismatch(expected, actual, note), isByIdentity: true };
}

export function mismatchAsWhole(expected: unknown, actual: unknown, note: string): Mismatch {
  return { ...mismatch(expected, actual, note), isWhole: true };
}

/** Records that `found` lies inside these two instances. */
export function withinInstances(expected: object, actual: object, found: Mismatch): Mismatch {
  (found.owners ??= []).push({ expected, actual, steps: found.path?.length ?? 0 });
  return found;
}

/** Records that `found` lies under `step`. */
export function underStep(step: PathStep, found: Mismatch): Mismatch {
  if (found.path) found.path.push(step);
  else found.path = [step];
  return found;
}
