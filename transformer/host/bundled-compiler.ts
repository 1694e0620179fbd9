// The compiler inside ts-morph, which works whichever TypeScript the user has installed.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import type * as Morph from 'ts-morph';
import type { Compiler } from '../checker/javascript';
import { type CachedModule, loadWithCodeCache } from './cache/code-cache';
import { digestOf } from './cache/digest';
import { defaultCacheFolder, Store } from './cache/store';

/** Where it keeps the standard library, in memory. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

interface BundledCompiler extends Partial<Pick<CachedModule, 'saveCodeCache'>> {
  readonly ts: Compiler;
  /** For what only an install changes. */
  readonly store: Store;
}

let loaded: BundledCompiler | undefined;
let libs: Morph.ts.ModuleResolutionHost | undefined;

/** Loads it, which a warm run must not do. */
export const bundledCompiler = (): Compiler => (loaded ??= load()).ts;

export const isBundled = (ts: Compiler): boolean => loaded?.ts === ts;

export const saveBundledCodeCache: CachedModule['saveCodeCache'] = (after) =>
  loaded?.saveCodeCache?.(after);

/** ts-morph holds all libraries in one large module, so those that are read are kept apart. */
export function readLib(path: string): string | undefined {
  if (!loaded || !path.startsWith(`${LIB_FOLDER}/lib.`)) return undefined;
  const name = posix.basename(path);
  const kept = loaded.store.readBytes(name);
  if (kept) return kept.toString();
  libs ??= new (tsMorph().Project)({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const text = libs.fileExists(path) ? libs.readFile(path) : undefined;
  if (text !== undefined) loaded.store.writeBytes(name, Buffer.from(text));
  return text;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const tsMorph = (): typeof Morph => require('ts-morph') as typeof Morph;

/** The compiler alone, on V8's bytecode, loads in a fifth of the time that ts-morph takes. */
function load(): BundledCompiler {
  const file = compilerFile();
  if (!file || require.cache[file]) {
    return { ts: tsMorph().ts as unknown as Compiler, store: new Store(false) };
  }
  const { size, mtimeMs } = statSync(file);
  const folder = `ts-morph-${digestOf(file, `${size} ${mtimeMs}`)}`;
  const usesCache = !process.argv.includes('--no-cache');
  const store = new Store(usesCache && join(defaultCacheFolder(installFolderOf(file)), folder));
  const source = readFileSync(file);
  const { module, saveCodeCache } = loadWithCodeCache(file, source, store, 'compiler');
  require.cache[file] = module;
  return { ts: module.exports as Compiler, store, saveCodeCache };
}

/** Nothing if ts-morph is laid out otherwise, or is not in a node_modules folder. */
function compilerFile(): string | undefined {
  try {
    const own = createRequire(require.resolve('ts-morph'));
    const file = own.resolve(join(dirname(own.resolve('@ts-morph/common')), 'typescript.js'));
    return file.includes('node_modules') ? file : undefined;
  } catch {
    return undefined;
  }
}

const installFolderOf = (file: string): string => file.slice(0, file.lastIndexOf('node_modules'));
