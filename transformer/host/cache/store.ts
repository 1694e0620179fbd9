import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { foldersUpFrom } from '../../disk/paths';
import { readText, statsOf, tryRead } from '../../disk/read';
import { tryWrite } from '../../disk/write';

/** The build writes a digest of the package there, so a new generator never meets old output. */
export const BUILD = readText(join(__dirname, '../../../.built')) ?? '';

// Node 21 and the first releases of 22 lack `crc32`.
const checksumOf = (content: Buffer): string =>
  (crc32?.(content) ?? content.length).toString(16).padStart(8, '0');

export function defaultCacheFolder(root: string): string {
  const folders = foldersUpFrom(root).map((folder) => join(folder, 'node_modules'));
  const modules = folders.find(statsOf);
  return join(modules ? join(modules, '.cache') : tmpdir(), 'traitmock');
}

/** Files in a cache folder. Each starts with its checksum, and counts as absent if that is wrong. */
export class Store {
  private readonly folder: string | undefined;

  /** Without a folder, nothing is read or kept. */
  constructor(folder: string | false | undefined) {
    const isOff = !['', '0', 'false'].includes(process.env['TRAITMOCK_NO_CACHE'] ?? '');
    this.folder = folder && !isOff ? folder : undefined;
  }

  get isOn(): boolean {
    return this.folder !== undefined;
  }

  readBytes(name: string): Buffer | undefined {
    const bytes = this.folder === undefined ? undefined : tryRead(join(this.folder, name));
    const content = bytes?.subarray(8);
    const isIntact = content && checksumOf(content) === bytes?.toString('latin1', 0, 8);
    return isIntact ? content : undefined;
  }

  writeBytes(name: string, content: Buffer): boolean {
    if (this.folder === undefined) return false;
    const checksum = Buffer.from(checksumOf(content));
    return tryWrite(join(this.folder, name), Buffer.concat([checksum, content]));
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
