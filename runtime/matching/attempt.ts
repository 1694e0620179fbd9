/** Works out a part of a message, or leaves it out: a value may have become unreadable by now. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
