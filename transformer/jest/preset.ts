import { dirname, join } from 'node:path';
import { readText } from '../disk/read';
import { usesCache } from './command-line';
import { keepEnvFilesFresh } from './env-files';
import { patchAhead } from './ts-jest/patched-source';
import { describeMisfit, findTools } from './ts-jest/preflight';
import { shareAnalysis } from './workers/shared-analysis';

/** The part of a Jest configuration that `preset: 'traitmock'` stands for. */
const preset: Record<string, unknown> = {
  // Jest calls whatever is thrown while it loads a preset an unknown error, but shows what a
  // getter throws as it is.
  get transform(): Record<string, [string, object]> {
    prepareTools();
    keepEnvFilesFresh();
    shareAnalysis();
    return { '\\.[cm]?tsx?$': [require.resolve('./index'), {}] };
  },
  setupFilesAfterEnv: [require.resolve('../../runtime/runners/jest/index')],
  resolver: require.resolve('./resolver'),
  dependencyExtractor: require.resolve('./dependency-extractor'),
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'],
  // Jest heeds this only under --experimental-vm-modules.
  extensionsToTreatAsEsm: isModulePackage(process.cwd()) ? ['.ts', '.tsx', '.mts'] : ['.mts'],
};

let hasPrepared = false;

// A preset is not told its `rootDir`, so the transformer looks again when it knows.
function prepareTools(): void {
  if (hasPrepared) return;
  hasPrepared = true;
  const found = findTools(process.cwd());
  if (found.tools) return patchAhead(found.tools, usesCache());
  const heading = 'traitmock compiles with its own compiler, so types are not checked:';
  if (found.hasTsPatch) console.warn(describeMisfit(heading, found));
}

function isModulePackage(folder: string): boolean {
  const manifest = readText(join(folder, 'package.json'));
  if (manifest !== undefined) return /"type"\s*:\s*"module"/.test(manifest);
  return dirname(folder) !== folder && isModulePackage(dirname(folder));
}

export = preset;
