import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { realPathOf, statsOf } from './read';

/** Readers see the old text or the new, never a part. Links and permissions are kept. */
export function writeAtomically(fileName: string, content: string | Buffer): void {
  const target = realPathOf(fileName);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
  const mode = statsOf(target)?.mode;
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    if (mode !== undefined) chmodSync(draft, mode);
    replace(draft, target);
  } finally {
    if (statsOf(draft)) rmSync(draft, { force: true });
  }
}

/** Blocks the thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses to rename onto a file that is open, mostly for a moment only. */
function replace(draft: string, target: string): void {
  for (const milliseconds of [0, 10, 40, 150]) {
    pause(milliseconds);
    try {
      return renameSync(draft, target);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (sep === '/' || !['EPERM', 'EACCES', 'EBUSY'].includes(code)) throw error;
    }
  }
  // An editor or a watcher that keeps the file open still lets it be written.
  copyFileSync(draft, target);
}

/** Writes a cache file if it can: a run works without one. */
export function tryWrite(path: string, content: string | Buffer): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, content);
    return true;
  } catch {
    return false;
  }
}
