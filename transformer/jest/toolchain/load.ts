import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import type * as TsJest from 'ts-jest';
import type * as ts from 'typescript';
import { tryRead } from '../../disk/read';
import { tryWrite } from '../../disk/write';
import { compilerFile, patchedSource, patchedSourceFile } from './patched-source';
import type { Tools } from './preflight';

export type TypeScript = typeof ts;

export interface Toolchain {
  /** TypeScript, patched by ts-patch. */
  readonly ts: TypeScript;
  readonly tsJest: typeof TsJest;
  /** The value of ts-jest's `compiler` option that gives `ts`. */
  readonly compiler: string;
  /** Keeps what V8 has compiled so far for the next process. Call it after real work. */
  readonly saveCodeCache: () => void;
}

type Wrapper = (...args: unknown[]) => void;

const loaded = new Map<string, Toolchain>();

export function loadToolchain(tools: Tools, spareFolder?: string): Toolchain {
  const key = JSON.stringify(tools);
  const toolchain = loaded.get(key) ?? load(tools, spareFolder);
  loaded.set(key, toolchain);
  return toolchain;
}

function load(tools: Tools, spareFolder?: string): Toolchain {
  const filename = compilerFile(tools);
  const codeCache = `${patchedSourceFile(tools)}.${cachedDataVersionTag()}.v8`;
  const source = patchedSource(tools, spareFolder);
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${source}\n})`,
    { filename, cachedData: tryRead(codeCache) },
  );
  const patched = Object.assign(new Module(filename), { filename, loaded: true });
  const wrapper = script.runInThisContext() as Wrapper;
  wrapper(patched.exports, createRequire(filename), patched, filename, dirname(filename));

  const compiler = join(tools.tsPatch.folder, 'compiler', 'typescript.js');
  require.cache[compiler] = patched;
  let saved = script.cachedDataRejected === false;
  return {
    ts: patched.exports as TypeScript,
    tsJest: loadTsJest(tools, patched),
    compiler,
    saveCodeCache() {
      if (!saved) tryWrite(codeCache, script.createCachedData());
      saved = true;
    },
  };
}

// ts-jest requires 'typescript' whatever its `compiler` option says. Lending it the patched
// module spares each worker a second compiler.
function loadTsJest(tools: Tools, patched: Module): typeof TsJest {
  const plain = require.cache[patched.filename];
  require.cache[patched.filename] = patched;
  try {
    return createRequire(patched.filename)(tools.tsJest.folder) as typeof TsJest;
  } finally {
    if (plain) require.cache[patched.filename] = plain;
    else delete require.cache[patched.filename];
  }
}
