import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPathOf, statsOf } from './read';

/** Readers see the old text or the new, never a part. Links and permissions are kept. */
export function writeAtomically(fileName: string, content: string | Buffer): void {
  const target = realPathOf(fileName);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
  const mode = statsOf(target)?.mode;
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, target);
  } finally {
    if (statsOf(draft)) rmSync(draft, { force: true });
  }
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
