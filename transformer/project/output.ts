import { lstatSync, rmSync } from 'node:fs';
import { writeAtomically } from '../disk/write';
import { FORMAT, generatedFormat } from '../emit/generated-files';
import { readText } from '../disk/read';

/** A generated file as it should be. Without `text`, it should not exist. */
export interface OutputFile {
  readonly fileName: string;
  readonly text?: string;
}

export type Change =
  | { readonly kind: 'none' | 'create' | 'update' | 'remove' }
  | { readonly kind: 'refused'; readonly reason: string };

/** What it would take to bring a file up to date. Line endings make no difference. */
export function changeFor({ fileName, text }: OutputFile): Change {
  const present = readText(fileName);
  if (present === undefined && !isTaken(fileName)) return { kind: text ? 'create' : 'none' };
  const format = generatedFormat(present ?? '');
  if (present === undefined || format === undefined) {
    const reason =
      'traitmock did not generate it. Rename or delete it, then run the command again.';
    return text ? { kind: 'refused', reason } : { kind: 'none' };
  }
  if (format > FORMAT) {
    const reason = `a later traitmock wrote it (format ${format}). Upgrade traitmock.`;
    return { kind: 'refused', reason };
  }
  if (text === undefined) return { kind: 'remove' };
  return { kind: present.replaceAll('\r\n', '\n') === text ? 'none' : 'update' };
}

/** Brings a file up to date, and says what it did or why it could not. */
export function applyOutput(output: OutputFile): Change {
  const { fileName, text = '' } = output;
  const change = changeFor(output);
  try {
    if (change.kind === 'remove') rmSync(fileName, { force: true });
    else if (change.kind === 'create' || change.kind === 'update') {
      const keepsCrLf = readText(fileName)?.includes('\r\n');
      writeAtomically(fileName, keepsCrLf ? text.replaceAll('\n', '\r\n') : text);
    }
    return change;
  } catch (error) {
    return { kind: 'refused', reason: whyNotWritten(error) };
  }
}

export function whyNotWritten(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'EACCES' || code === 'EPERM' || code === 'EROFS'
    ? `its folder is read-only (${code}). Make the folder writable.`
    : message;
}

/**
 * Whether anything is at `path`. A folder, an unreadable file or a dangling link must not be
 * replaced.
 */
function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
