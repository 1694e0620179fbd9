import { dirname, join } from 'node:path';
import { readText } from '../disk/read';
import { keepEnvFilesFresh } from './env-files';
import { patchAhead } from './toolchain/patched-source';
import { findTools, type Tools } from './toolchain/preflight';

/** The part of a Jest configuration that `preset: 'traitmock'` stands for. */
const preset: Record<string, unknown> = {
  // Jest calls whatever is thrown while it loads a preset an unknown error, but shows what a
  // getter throws as it is.
  get transform(): Record<string, [string, object]> {
    patchAhead(toolsOfAnyProject());
    keepEnvFilesFresh();
    return { '\\.[cm]?tsx?$': [require.resolve('./index'), {}] };
  },
  setupFilesAfterEnv: [require.resolve('../../runtime/hooks/jest')],
  resolver: require.resolve('./resolver'),
  dependencyExtractor: require.resolve('./dependency-extractor'),
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'],
  // Jest heeds this only under --experimental-vm-modules.
  extensionsToTreatAsEsm: isModulePackage(process.cwd()) ? ['.ts', '.tsx', '.mts'] : ['.mts'],
};

// A preset is not told its `rootDir`, so the transformer checks again when it knows.
function toolsOfAnyProject(): Tools {
  try {
    return findTools(process.cwd());
  } catch (error) {
    try {
      return findTools();
    } catch {
      throw error;
    }
  }
}

function isModulePackage(folder: string): boolean {
  const manifest = readText(join(folder, 'package.json'));
  if (manifest !== undefined) return /"type"\s*:\s*"module"/.test(manifest);
  return dirname(folder) !== folder && isModulePackage(dirname(folder));
}

export = preset;
