import { verifyRest } from '../unverified';

interface DenoGlobals {
  readonly Deno?: unknown;
  addEventListener(type: 'unload', listener: () => void): void;
}

/** `deno test` emits no `exit`, but fails a file for an error thrown as it unloads. */
export function guardDeno(): boolean {
  const globals = globalThis as unknown as DenoGlobals;
  if (globals.Deno === undefined) return false;
  globals.addEventListener('unload', () => {
    const [error] = verifyRest([]);
    if (error) throw error;
  });
  return true;
}
