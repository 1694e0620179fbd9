import { snapshot } from './snapshot';

const INSPECTION = Symbol.for('traitmock.inspection');

/**
 * Whether a value's own code is running only so that it can be compared or shown. A mock that it
 * calls meanwhile must throw and record nothing, since the code under test made no such call.
 */
export const inspection = ((globalThis as { [INSPECTION]?: { active: boolean } })[INSPECTION] ??= {
  active: false,
});

/** A placeholder for the result of a getter or method that threw or is unreliable. */
export const NO_EVIDENCE = Symbol('no evidence');

/** Runs a getter or method, and undoes what it does to the properties of `owners`. */
export function inspect(owners: readonly object[], read: () => unknown): unknown {
  const { active } = inspection;
  inspection.active = true;
  try {
    const undo = snapshot(owners);
    const result = run(read);
    const redo = undo();
    if (redo) {
      // If a second run changes nothing, private state remembers the first change, so restore that
      // change.
      run(read);
      if (!undo()) redo();
    }
    return result;
  } catch {
    return NO_EVIDENCE;
  } finally {
    inspection.active = active;
  }
}

function run(read: () => unknown): unknown {
  try {
    const result = read();
    // Nobody awaits this promise, so its rejection would end the process.
    if (
      typeof result === 'object' &&
      (result as Promise<unknown>)?.[Symbol.toStringTag] === 'Promise'
    ) {
      void Promise.prototype.then.call(result, undefined, () => {});
    }
    return result;
  } catch {
    return NO_EVIDENCE;
  }
}
