import { isAscii } from 'node:buffer';
import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import type { Store } from './store';

export interface CachedModule {
  readonly module: Module;
  /** Keeps what V8 has compiled so far for the next process, once for each kind of work. */
  readonly saveCodeCache: (after: 'compiling' | 'analysing') => void;
}

type Wrapper = (...args: unknown[]) => void;

const WRAPPER_START = Buffer.from('(function (exports, require, module, __filename, __dirname) {');
const WRAPPER_END = Buffer.from('\n})');

/**
 * Runs `source` as the CommonJS module `filename`, on the bytecode of an earlier process. Node's own
 * compile cache needs version 22, and would take in all of the user's modules too.
 * @param name Must change with the source, since V8 checks only its length.
 */
export function loadWithCodeCache(
  filename: string,
  source: Buffer,
  store: Store,
  name: string,
): CachedModule {
  const entry = `${name}.${cachedDataVersionTag()}.v8`;
  const wrapped = Buffer.concat([WRAPPER_START, source, WRAPPER_END]);
  // Megabytes of Latin-1 stay outside the heap, and need no decoding.
  const text = wrapped.toString(isAscii(wrapped) ? 'latin1' : 'utf8');
  const script = new Script(text, { filename, cachedData: store.readBytes(entry) });
  const module = Object.assign(new Module(filename), { filename, loaded: true });
  const wrapper = script.runInThisContext() as Wrapper;
  wrapper(module.exports, createRequire(filename), module, filename, dirname(filename));

  const seen = new Set<string>();
  return {
    module,
    saveCodeCache(after) {
      if (seen.has(after) || !store.isOn) return;
      seen.add(after);
      const mark = `${entry}.${after}`;
      if (script.cachedDataRejected === false && store.readBytes(mark)) return;
      // Where the folder is read-only, the mark fails before the bytecode is gathered.
      if (store.writeBytes(mark, Buffer.of())) store.writeBytes(entry, script.createCachedData());
    },
  };
}
