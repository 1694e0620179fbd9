import { mentionsCalls } from '../../analysis/calls/mentions';
import { mentionsTag } from '../../analysis/tags';
import { readText, stampOf } from '../../disk/read';
import { digestOf } from '../cache/digest';
import type { Store } from '../cache/store';
import { scan, type Scan } from './scan';

export interface FileRecord extends Scan {
  readonly stamp: string;
  readonly hash: string;
  readonly tagged: boolean;
  /** It may call `mock` or the like. */
  readonly calls: boolean;
}

/** What each file holds, read again only when its stamp has changed. */
export class FileRecords {
  readonly current: Record<string, FileRecord> = {};
  private readonly earlier: Record<string, FileRecord>;
  private hasChanged = false;

  constructor(private readonly store: Store) {
    this.earlier = store.read('files') ?? {};
  }

  of(file: string): FileRecord {
    return (this.current[file] ??= this.refresh(file));
  }

  save(): void {
    if (this.hasChanged) this.store.write('files', this.current);
  }

  anyEdited(): boolean {
    return Object.entries(this.current).some(
      ([file, { stamp, hash }]) =>
        (!stamp || stamp !== stampOf(file)) && hash !== digestOf(readText(file) ?? ''),
    );
  }

  private refresh(file: string): FileRecord {
    const earlier = this.earlier[file];
    const stamp = stampOf(file);
    if (stamp && earlier?.stamp === stamp) return earlier;

    this.hasChanged = true;
    const text = readText(file) ?? '';
    const hash = digestOf(text);
    if (earlier?.hash === hash) return { ...earlier, stamp };
    return {
      ...scan(file, text),
      stamp,
      hash,
      tagged: mentionsTag(text),
      calls: mentionsCalls(text),
    };
  }
}
