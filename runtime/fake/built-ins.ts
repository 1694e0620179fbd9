import type { BuiltInName } from './table';

/** The classes whose constructors need an argument, or cannot be called. */
const MAKERS: Partial<Record<BuiltInName, () => object>> = {
  AbortSignal: () => new AbortController().signal,
  AsyncIterator: async function* () {},
  Buffer: () => Buffer.alloc(0),
  DataView: () => new DataView(new ArrayBuffer(0)),
  Date: () => new Date(0),
  Iterator: function* () {},
  URL: () => new URL('about:blank'),
};

export function emptyBuiltIn(name: BuiltInName): object {
  return (
    MAKERS[name]?.() ?? new (globalThis as unknown as Record<string, new () => object>)[name]!()
  );
}
