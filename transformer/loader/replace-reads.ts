// tsx and Node's CommonJS loader read a file themselves, whatever a load hook has returned. So
// the extended text also stands in for the loader's reads of that one file.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';

const replacements = new Map<string, { text: string; readsLeft: number }>();
let isIntercepting = false;
let isSuspended = false;

/** Answers the next `count` reads. Returns a function that withdraws what is left of them. */
export function replaceReads(file: string, text: string, count: number): () => void {
  if (!isIntercepting) interceptReads();
  replacements.set(file, { text, readsLeft: count });
  return () => void replacements.delete(file);
}

/** Runs `action` on the files as they are on disk. */
export function withRealReads<Result>(action: () => Result): Result {
  const wasSuspended = isSuspended;
  isSuspended = true;
  try {
    return action();
  } finally {
    isSuspended = wasSuspended;
  }
}

function interceptReads(): void {
  isIntercepting = true;
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) =>
    takeReplacement(args[0], args[1]) ?? readFileSync(...args)) as typeof readFileSync;
  fs.promises.readFile = (async (...args: Parameters<typeof readFile>) =>
    takeReplacement(args[0], args[1]) ?? readFile(...args)) as typeof readFile;
  syncBuiltinESMExports();
}

function takeReplacement(path: unknown, options: unknown): string | Buffer | undefined {
  if (isSuspended || replacements.size === 0) return undefined;
  const file = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  const replacement = typeof file === 'string' ? replacements.get(file) : undefined;
  if (replacement === undefined) return undefined;
  if (--replacement.readsLeft === 0) replacements.delete(file as string);
  const wantsText = typeof options === 'string' || (options as fs.ObjectEncodingOptions)?.encoding;
  return wantsText ? replacement.text : Buffer.from(replacement.text);
}
