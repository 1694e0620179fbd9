// `--import traitmock/register`: adds mocks to TypeScript files as Node loads them.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { refreshEnvFiles } from '../project/env/refresh';
import { replaceReads } from './replace-reads';
import { loadSync } from './node-hooks';
import { extendedSource } from './node-source';

/** What Node has, and its types for version 20 leave out. */
interface ModuleClass {
  readonly prototype: { load: (this: unknown, file: string) => unknown };
  readonly _extensions: Record<string, unknown>;
  registerHooks(hooks: { load: typeof loadSync }): void;
}

const modules = Module as unknown as ModuleClass;

hookImport();
hookRequire();
if (isMainThread) refreshEnvFiles(process.cwd());

function hookImport(): void {
  if (hasSoundSyncHooks()) modules.registerHooks({ load: loadSync });
  else Module.register('./node-hooks.js', pathToFileURL(__filename));
}

/** The versions from which tsx uses them too. Earlier ones fail on CommonJS beside async hooks. */
function hasSoundSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const since: Record<number, [number, number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };
  const first = since[major];
  return first ? (minor - first[0] || patch - first[1]) >= 0 : major > 25;
}

/** Every handler of `require.extensions` runs inside `load`, whenever it was added. */
function hookRequire(): void {
  const { load } = modules.prototype;
  modules.prototype.load = function (file) {
    const source = extendedSource(file, '.ts' in modules._extensions);
    const withdraw = source === undefined ? undefined : replaceReads(file, source, 1);
    try {
      return load.call(this, file);
    } finally {
      withdraw?.();
    }
  };
}
