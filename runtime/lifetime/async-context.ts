import { AsyncResource } from 'node:async_hooks';

/**
 * The caller's async context, to run code in later. It is marked as destroyed at once, which does
 * not hinder that, because Jest's `--detectOpenHandles` would otherwise report it as a leak.
 */
export function captureContext(): AsyncResource {
  const resource = new AsyncResource('traitmock', { requireManualDestroy: true });
  // On Bun this returns nothing.
  resource.emitDestroy();
  return resource;
}
