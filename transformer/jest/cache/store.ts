import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { tryRead } from '../../disk/read';
import { tryWrite } from '../../disk/write';

/** One project's records in Jest's cache directory. Without a folder, nothing is kept. */
export class Store {
  /** Part of every cache key. */
  readonly generation: string;

  constructor(private readonly folder: string | undefined) {
    this.generation = this.read<string>('generation') ?? '';
  }

  read<T>(name: string): T | undefined {
    const bytes = this.folder && tryRead(join(this.folder, `${name}.json`));
    try {
      return bytes ? (JSON.parse(bytes.toString()) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  write(name: string, value: unknown): void {
    if (this.folder) tryWrite(join(this.folder, `${name}.json`), JSON.stringify(value));
  }

  /** Makes later runs ignore all that Jest has cached so far. */
  distrust(): void {
    this.write('generation', randomUUID());
  }
}
