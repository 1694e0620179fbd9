import { isInPackage } from '../../disk/paths';
import { Memo } from '../cache/memo';
import type { Observations } from '../cache/observed-disk';
import type { Store } from '../cache/store';
import type { ImportGraph } from './import-graph';

/**
 * The digests of an import graph, kept so that a warm run need not build it. They hold until a file
 * has changed, unless no other imports that file and its own imports are the same, as for a test.
 */
export class DependencyDigests {
  private readonly memo: Memo<string>;

  /** @param key Covers the settings. */
  constructor(store: Store, key: string) {
    this.memo = new Memo(store, 'digests', key);
  }

  of(file: string): string | undefined {
    return this.memo.known(file);
  }

  isCurrent(): boolean {
    return this.memo.isCurrent();
  }

  /** @param resolutions What the imports of `graph` were resolved by. */
  save(graph: ImportGraph, resolutions: Observations): void {
    const { disk } = this.memo;
    const unimported = graph.unimported();
    for (const [file, record] of Object.entries(graph.records.current)) {
      disk.noteRecord(file, record, unimported.has(file));
      const isWanted = record.tagged || record.calls || graph.settings.checksTypes;
      if (isWanted && !isInPackage(file)) this.memo.answer(file, () => graph.digestOf(file));
    }
    Object.assign(disk.observations, resolutions);
    this.memo.save();
  }
}
