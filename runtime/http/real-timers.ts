import * as timers from 'node:timers';

// Captured at load, before a test can fake the timers.
export const { setTimeout, clearTimeout, setImmediate } = timers;

/** Waits for the next turn of the event loop. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Waits until the event loop has looked at its sockets, which one turn may not include. */
export async function nextPoll(): Promise<void> {
  await nextTurn();
  await nextTurn();
}
