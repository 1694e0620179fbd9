import { mentionsTag } from '../../analysis/tags';
import { readText, statsOf } from '../../disk/read';
import { digestOf } from './digest';
import { scan, type Scan } from './scan';

export interface FileRecord extends Scan {
  /** Size and times of the file, or '' when they cannot vouch for its content. */
  readonly stamp: string;
  readonly hash: string;
  readonly tagged: boolean;
}

/** The coarsest clock of a common file system: within it, a second edit may keep the stamp. */
const CLOCK_TICK_MS = 2000;

/** What each file holds, read again only when its stamp has changed. */
export class FileRecords {
  readonly current: Record<string, FileRecord> = {};
  changed = false;

  constructor(
    private readonly earlier: Record<string, FileRecord>,
    private readonly isModule: (file: string, text: string) => boolean,
  ) {}

  of(file: string): FileRecord {
    return (this.current[file] ??= this.refresh(file));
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

    this.changed = true;
    const text = readText(file) ?? '';
    const hash = digestOf(text);
    if (earlier?.hash === hash) return { ...earlier, stamp };
    const found = scan(file, text, () => this.isModule(file, text));
    return { ...found, stamp, hash, tagged: mentionsTag(text) };
  }
}

function stampOf(file: string): string {
  const stats = statsOf(file);
  if (!stats || Date.now() - stats.ctimeMs < CLOCK_TICK_MS) return '';
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
