// tsx and Node's CommonJS loader read a file themselves, whatever a load hook has returned. So
// the extended text also stands in for the next read of that one file.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';

const replacements = new Map<string, string>();
let isIntercepting = false;
let isSuspended = false;

/** Returns a function that withdraws the replacement, if it is still unread. */
export function replaceNextRead(file: string, text: string): () => void {
  if (!isIntercepting) interceptReads();
  replacements.set(file, text);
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
  const text = typeof file === 'string' ? replacements.get(file) : undefined;
  if (text === undefined) return undefined;
  replacements.delete(file as string);
  const wantsText = typeof options === 'string' || (options as fs.ObjectEncodingOptions)?.encoding;
  return wantsText ? text : Buffer.from(text);
}
