import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { tryWrite } from '../../disk/write';
import { digestOf } from '../cache/digest';
import { setUpError, type Tools } from './preflight';

export const compilerFile = (tools: Tools): string =>
  join(tools.typescript.folder, 'lib', 'typescript.js');

/** Where the patched compiler is kept: beside ts-patch, since only an install changes it. */
export function patchedSourceFile(tools: Tools): string {
  const { size, mtimeMs } = statSync(compilerFile(tools));
  const name = `typescript-${digestOf(JSON.stringify([tools.typescript, tools.tsPatch, size, mtimeMs]))}.js`;
  return join(dirname(tools.tsPatch.folder), '.cache', 'traitmock', name);
}

/** The source of `ts-patch/compiler`, which ts-patch itself would take a second to produce. */
export function patchedSource(tools: Tools, spareFolder?: string): string {
  const preferred = patchedSourceFile(tools);
  const places = [preferred];
  if (spareFolder) places.push(join(spareFolder, `typescript-${digestOf(preferred)}.js`));

  const kept = places.find((place) => existsSync(place));
  if (kept) return readFileSync(kept, 'latin1');
  const source = patch(tools);
  places.some((place) => tryWrite(place, source));
  return source;
}

/** Patches once in Jest's main process what every worker would otherwise patch at the same time. */
export function patchAhead(tools: Tools): void {
  const file = patchedSourceFile(tools);
  // Where node_modules is read-only, the workers keep the result in Jest's cache instead.
  if (!existsSync(file) && tryWrite(join(dirname(file), 'writable'), '')) patchedSource(tools);
}

function patch(tools: Tools): string {
  // A private cache keeps clear of ts-patch's lock files, which time out when workers compete.
  const scratch = mkdtempSync(join(tmpdir(), 'traitmock-patch-'));
  const script = require.resolve('./print-patched-source');
  const entry = createRequire(join(tools.tsPatch.folder, 'package.json')).resolve('./index.js');
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [script, entry], {
    env: {
      ...process.env,
      TSP_COMPILER_TS_PATH: tools.typescript.folder,
      // A compiler changed by `ts-patch install` needs the backup in ts-patch's usual cache.
      ...(isPatchedOnDisk(tools) ? {} : { TSP_CACHE_DIR: scratch }),
      // Lets ts-patch load the project's compiler where the layout hides undeclared packages.
      NODE_PATH: dirname(tools.typescript.folder),
    },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  rmSync(scratch, { recursive: true, force: true });
  if (status === 0) return escapeNonAscii(stdout);
  throw setUpError(
    `ts-patch ${tools.tsPatch.version} could not patch typescript ${tools.typescript.version}.\n` +
      `Fix: reinstall them as typescript@6 and ts-patch@3.\n\n${error?.message ?? stderr}`,
  );
}

const isPatchedOnDisk = (tools: Tools): boolean =>
  readFileSync(compilerFile(tools), 'latin1').startsWith('/// tsp-');

// V8 stores a source that is all ASCII in half the memory.
const escapeNonAscii = (source: string): string =>
  source.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
