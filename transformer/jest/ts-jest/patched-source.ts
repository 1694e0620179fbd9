import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { digestOf } from '../../host/cache/digest';
import { Store } from '../../host/cache/store';
import { setUpError } from '../set-up-error';
import type { Tools } from './preflight';

export const compilerFile = (tools: Tools): string =>
  join(tools.typescript.folder, 'lib', 'typescript.js');

/** Where the patched compiler is kept: beside ts-patch, since only an install changes it. */
export const toolStore = (tools: Tools, usesCache: boolean): Store =>
  new Store(usesCache && join(dirname(tools.tsPatch.folder), '.cache', 'traitmock'));

export function patchedName(tools: Tools): string {
  const { size, mtimeMs } = statSync(compilerFile(tools));
  return `compiler-${digestOf(JSON.stringify([tools.typescript, tools.tsPatch, size, mtimeMs]))}`;
}

/** The source of `ts-patch/compiler`, which ts-patch itself would take a second to produce. */
export function patchedSource(tools: Tools, stores: Store[]): Buffer {
  const name = patchedName(tools);
  for (const store of stores) {
    const kept = store.readBytes(name);
    if (kept) return kept;
  }
  const source = Buffer.from(patch(tools));
  stores.some((store) => store.writeBytes(name, source));
  return source;
}

/** Patches once in Jest's main process what every worker would otherwise patch at the same time. */
export function patchAhead(tools: Tools, usesCache: boolean): void {
  const [store, mark] = [toolStore(tools, usesCache), `${patchedName(tools)}.begun`];
  // Where node_modules is read-only, the workers keep the result in Jest's cache instead.
  if (!store.readBytes(mark) && store.writeBytes(mark, Buffer.of())) patchedSource(tools, [store]);
}

function patch(tools: Tools): string {
  // A private cache keeps clear of ts-patch's lock files, which time out when workers compete.
  const scratch = mkdtempSync(join(tmpdir(), 'traitmock-patch-'));
  const script = require.resolve('./write-patched-source');
  const entry = createRequire(join(tools.tsPatch.folder, 'package.json')).resolve('./index.js');
  // Not standard output, where a module that NODE_OPTIONS preloads may write too.
  const output = join(scratch, 'patched.js');
  try {
    const { status, stderr, error } = spawnSync(process.execPath, [script, entry, output], {
      env: {
        ...process.env,
        TSP_COMPILER_TS_PATH: tools.typescript.folder,
        // A compiler changed by `ts-patch install` needs the backup in ts-patch's usual cache.
        ...(isPatchedOnDisk(tools) ? {} : { TSP_CACHE_DIR: scratch }),
        // Lets ts-patch load the project's compiler where the layout hides undeclared packages.
        NODE_PATH: dirname(tools.typescript.folder),
      },
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    });
    if (status === 0) return escapeNonAscii(readFileSync(output, 'utf8'));
    throw setUpError(
      `ts-patch ${tools.tsPatch.version} could not patch typescript ${tools.typescript.version}.\n` +
        `Fix: reinstall them as typescript@6 and ts-patch@3.\n\n${error?.message ?? stderr}`,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const isPatchedOnDisk = (tools: Tools): boolean =>
  readFileSync(compilerFile(tools), 'latin1').startsWith('/// tsp-');

// V8 stores a source that is all ASCII in half the memory.
const escapeNonAscii = (source: string): string =>
  source.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
