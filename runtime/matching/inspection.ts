const INSPECTION = Symbol.for('traitmock.inspection');

/**
 * Whether a value's own code is running only so that it can be compared or shown. A mock that it
 * calls meanwhile must throw and record nothing, since the code under test made no such call.
 */
export const inspection = ((globalThis as { [INSPECTION]?: { active: boolean } })[INSPECTION] ??= {
  active: false,
});

/** Stands for the result of a getter or method that threw, or that cannot be relied on. */
export const NO_EVIDENCE = Symbol('no evidence');

/** Runs a getter or method of a value. */
export function inspect(read: () => unknown): unknown {
  const { active } = inspection;
  inspection.active = true;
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
  } finally {
    inspection.active = active;
  }
}
