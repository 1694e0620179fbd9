/** Computes part of a message, or returns undefined if that throws, as an unreadable value may. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
