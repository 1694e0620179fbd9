import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { foldersUpFrom } from '../../disk/paths';
import { readText, statsOf, tryRead } from '../../disk/read';
import { tryWrite } from '../../disk/write';
import { digestOf } from './digest';

/** The build writes a digest of the package there, so a new generator never meets old output. */
export const BUILD = readText(join(__dirname, '../../../.built')) ?? '';

const DIGEST_LENGTH = digestOf().length;

export function defaultCacheFolder(root: string): string {
  const folders = foldersUpFrom(root).map((folder) => join(folder, 'node_modules'));
  const modules = folders.find(statsOf);
  return join(modules ? join(modules, '.cache') : tmpdir(), 'traitmock');
}

/** Files in a cache folder. Each starts with its digest, and counts as absent if that is wrong. */
export class Store {
  private readonly folder: string | undefined;

  /** Without a folder, nothing is read or kept. */
  constructor(folder: string | false | undefined) {
    const isOff = !['', '0', 'false'].includes(process.env['TRAITMOCK_NO_CACHE'] ?? '');
    this.folder = folder && !isOff ? folder : undefined;
  }

  readBytes(name: string): Buffer | undefined {
    const bytes = this.folder === undefined ? undefined : tryRead(join(this.folder, name));
    const content = bytes?.subarray(DIGEST_LENGTH);
    const isIntact = content && digestOf(content) === bytes?.toString('latin1', 0, DIGEST_LENGTH);
    return isIntact ? content : undefined;
  }

  writeBytes(name: string, content: Buffer): boolean {
    if (this.folder === undefined) return false;
    const digest = Buffer.from(digestOf(content));
    return tryWrite(join(this.folder, name), Buffer.concat([digest, content]));
  }

  /** What this build of traitmock wrote under the same `key`. */
  read<T>(name: string, key = ''): T | undefined {
    const text = this.readBytes(name)?.toString() ?? '[]';
    const [written, value] = JSON.parse(text) as [string?, T?];
    return written === BUILD + key ? value : undefined;
  }

  write(name: string, value: unknown, key = ''): void {
    if (this.folder) this.writeBytes(name, Buffer.from(JSON.stringify([BUILD + key, value])));
  }
}
