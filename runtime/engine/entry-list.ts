import type { Entry } from './entry';

/** Below this many entries a scan beats a look-up. */
const INDEX_FROM = 8;
const POSITIONS_TRIED = 4;

/** The expectations, or the allowances, of one operation: oldest first. */
export class EntryList {
  all: Entry[] = [];
  private index: ArgumentIndex | undefined = undefined;
  private removed = 0;

  add(entry: Entry): void {
    // Most lists never get a second entry, and a first push would reserve room for seventeen.
    if (this.all.length === 0) this.all = [entry];
    else this.all.push(entry);
    // Rebuilding whenever the list doubles lets the index switch to a more selective argument.
    if (this.index && this.all.length > 2 * this.index.builtFor) this.index = undefined;
    this.index?.add(entry);
  }

  /** Takes effect with `dropRemoved`, so that removing many entries needs only one pass. */
  markRemoved(entry: Entry): void {
    entry.removed = true;
    this.removed += 1;
  }

  dropRemoved(): void {
    if (this.removed === 0) return;
    this.all = this.removed === this.all.length ? [] : this.all.filter((entry) => !entry.removed);
    this.removed = 0;
    this.index = undefined;
  }

  /** Every entry that might match `args`, oldest first. */
  candidates(args: readonly unknown[]): readonly Entry[] {
    if (this.all.length < INDEX_FROM) return this.all;
    return (this.index ??= new ArgumentIndex(this.all)).candidates(args);
  }
}

/** Finds entries by the one argument whose primitive values tell most of them apart. */
class ArgumentIndex {
  readonly builtFor: number;
  private readonly position: number;
  private readonly byValue = new Map<unknown, Entry[]>();
  private readonly others: Entry[] = [];

  constructor(entries: readonly Entry[]) {
    this.builtFor = entries.length;
    this.position = mostSelectivePosition(entries);
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    if (!hasPrimitiveAt(entry, this.position)) {
      this.others.push(entry);
      return;
    }
    const value = entry.args[this.position];
    const bucket = this.byValue.get(value);
    if (bucket) bucket.push(entry);
    else this.byValue.set(value, [entry]);
  }

  candidates(args: readonly unknown[]): readonly Entry[] {
    const bucket = this.byValue.get(args[this.position]);
    if (bucket === undefined) return this.others;
    if (this.others.length === 0) return bucket;
    return bucket.concat(this.others).sort((a, b) => a.sequence - b.sequence);
  }
}

function mostSelectivePosition(entries: readonly Entry[]): number {
  let best = 0;
  let mostValues = 0;
  for (let position = 0; position < POSITIONS_TRIED && mostValues < entries.length; position++) {
    const values = new Set<unknown>();
    for (const entry of entries) {
      if (hasPrimitiveAt(entry, position)) values.add(entry.args[position]);
    }
    if (values.size > mostValues) [best, mostValues] = [position, values.size];
  }
  return best;
}

function hasPrimitiveAt({ args, operation }: Entry, position: number): boolean {
  if (position >= args.length || position >= operation.arity) return false;
  const value = args[position];
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}
