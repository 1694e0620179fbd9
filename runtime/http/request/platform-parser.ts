// Node's multipart parser, taken from the real globals, which a test environment may hide.
import { File } from 'node:buffer';
import { runInThisContext } from 'node:vm';

/** Jest's tests have globals of their own, which under jsdom lack `Response`. */
const nodeGlobals = runInThisContext('globalThis') as typeof globalThis;

let lastParse: Promise<unknown> = Promise.resolve();

export function parseFormData(body: Uint8Array, contentType: string): Promise<FormData> {
  // One at a time, so that each puts back the `File` that the test had.
  const parsed = lastParse.then(() =>
    withNodeFile(() =>
      new nodeGlobals.Response(body, { headers: { 'content-type': contentType } }).formData(),
    ),
  );
  lastParse = parsed.then(ignore, ignore);
  return parsed;
}

/** Node 24 makes files with the global `File`, and rejects the one that Vitest's jsdom puts there. */
async function withNodeFile<T>(action: () => Promise<T>): Promise<T> {
  const current: unknown = nodeGlobals.File;
  if (current === File) return action();
  Reflect.set(nodeGlobals, 'File', File);
  try {
    return await action();
  } finally {
    Reflect.set(nodeGlobals, 'File', current);
  }
}

function ignore(): void {}
