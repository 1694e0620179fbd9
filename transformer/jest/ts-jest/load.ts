import { createRequire, type Module } from 'node:module';
import { join } from 'node:path';
import type * as TsJest from 'ts-jest';
import type { Compiler } from '../../checker/javascript';
import { type CachedModule, loadWithCodeCache } from '../../host/cache/code-cache';
import { Store } from '../../host/cache/store';
import { compilerFile, patchedName, patchedSource, toolStore } from './patched-source';
import type { Tools } from './preflight';

export interface Toolchain extends Pick<CachedModule, 'saveCodeCache'> {
  /** TypeScript, patched by ts-patch. */
  readonly ts: Compiler;
  readonly tsJest: typeof TsJest;
  /** The value of ts-jest's `compiler` option that gives `ts`. */
  readonly compiler: string;
}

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
  const source = patchedSource(tools, [store, new Store(cacheFolder)]);
  const { module, saveCodeCache } = loadWithCodeCache(filename, source, store, patchedName(tools));
  const compiler = join(tools.tsPatch.folder, 'compiler', 'typescript.js');
  require.cache[compiler] = module;
  const ts = module.exports as Compiler;
  return { ts, tsJest: requireTsJest(tools, module), compiler, saveCodeCache };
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
