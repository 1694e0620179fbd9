import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import type * as TsJest from 'ts-jest';
import type { Compiler } from '../../checker/javascript';
import { Store } from '../../host/cache/store';
import { compilerFile, patchedName, patchedSource, toolStore } from './patched-source';
import type { Tools } from './preflight';

export interface Toolchain {
  /** TypeScript, patched by ts-patch. */
  readonly ts: Compiler;
  readonly tsJest: typeof TsJest;
  /** The value of ts-jest's `compiler` option that gives `ts`. */
  readonly compiler: string;
  /** Keeps what V8 has compiled so far for the next process. Call it after real work. */
  readonly saveCodeCache: () => void;
}

type Wrapper = (...args: unknown[]) => void;

const loaded = new Map<string, Toolchain>();

export function loadToolchain(tools: Tools, cacheFolder: string | false): Toolchain {
  const key = JSON.stringify(tools);
  const toolchain = loaded.get(key) ?? load(tools, cacheFolder);
  loaded.set(key, toolchain);
  return toolchain;
}

function load(tools: Tools, cacheFolder: string | false): Toolchain {
  const filename = compilerFile(tools);
  const store = toolStore(tools, cacheFolder !== false);
  const codeCache = `${patchedName(tools)}.${cachedDataVersionTag()}.v8`;
  const source = patchedSource(tools, [store, new Store(cacheFolder)]);
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${source}\n})`,
    { filename, cachedData: store.readBytes(codeCache) },
  );
  const patched = Object.assign(new Module(filename), { filename, loaded: true });
  const wrapper = script.runInThisContext() as Wrapper;
  wrapper(patched.exports, createRequire(filename), patched, filename, dirname(filename));

  const compiler = join(tools.tsPatch.folder, 'compiler', 'typescript.js');
  require.cache[compiler] = patched;
  let saved = script.cachedDataRejected === false;
  return {
    ts: patched.exports as Compiler,
    tsJest: requireTsJest(tools, patched),
    compiler,
    saveCodeCache() {
      if (!saved && cacheFolder) store.writeBytes(codeCache, script.createCachedData());
      saved = true;
    },
  };
}

// ts-jest requires 'typescript' whatever its `compiler` option says. Lending it the patched
// module spares each worker a second compiler.
function requireTsJest(tools: Tools, patched: Module): typeof TsJest {
  const plain = require.cache[patched.filename];
  require.cache[patched.filename] = patched;
  try {
    return createRequire(patched.filename)(tools.tsJest.folder) as typeof TsJest;
  } finally {
    if (plain) require.cache[patched.filename] = plain;
    else delete require.cache[patched.filename];
  }
}
