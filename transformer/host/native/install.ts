// Whether a project has a native compiler to use. This loads nothing.
import type * as TS from 'typescript';
import { absolute, foldersUpFrom } from '../../disk/paths';
import type { ObservedDisk } from '../cache/observed-disk';
import { ConfigError } from '../config';
import { IS_NODE } from '../platform';

/** The project's own TypeScript 7. */
export interface NativeInstall {
  /** The real path of the package. */
  readonly folder: string;
  readonly version: string;
  readonly executable: string;
  /** A failure is to be reported, and not made up for by the bundled compiler. */
  readonly isRequired: boolean;
}

const SWITCH = 'TRAITMOCK_CHECKER';

/** Nothing where the bundled compiler is to be used. */
export function findNative(from: string, disk: ObservedDisk): NativeInstall | undefined {
  const choice = disk.variable(SWITCH);
  if (!['', 'native', 'bundled'].includes(choice)) {
    throw new ConfigError(`${SWITCH} is "${choice}". Set it to native or bundled, or unset it.`);
  }
  if (choice === 'bundled') return undefined;
  const isRequired = choice === 'native';
  const found = locate(from, disk);
  if (typeof found !== 'string') return { ...found, isRequired };
  reportIfRequired({ isRequired }, found);
  return undefined;
}

/** Returns only if the bundled compiler may take over. */
export function reportIfRequired(
  { isRequired }: Pick<NativeInstall, 'isRequired'>,
  cause: unknown,
): void {
  if (!isRequired) return;
  const reason = (cause as Partial<Error>).message ?? String(cause);
  throw new ConfigError(
    `${SWITCH} is "native", but TypeScript's native compiler cannot be used: ${reason}. ` +
      `Unset ${SWITCH} to let the bundled compiler take over.`,
    { cause },
  );
}

/** The install, or why there is none. */
function locate(from: string, disk: ObservedDisk): Omit<NativeInstall, 'isRequired'> | string {
  // The API reads its pipes through Node's internals.
  if (!IS_NODE) return 'its API needs Node';
  const manifest = findInPackages('typescript/package.json', from, disk);
  if (!manifest) return 'the project has no typescript package';
  const text = disk.readFile(manifest) ?? '';
  const [, version = ''] = /"version"\s*:\s*"([^"]*)"/.exec(text) ?? [];
  if (!version.startsWith('7.') || !text.includes('"./sync"')) {
    return `the project has TypeScript ${version}, and it takes 7.1 or a later 7.x`;
  }
  const folder = absolute(disk.realpath(manifest), '..');
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const executable = findInPackages(`${name}/lib/tsc${suffix}`, folder, disk);
  return executable ? { folder, version, executable } : `${name} is not installed`;
}

function findInPackages(path: string, from: string, disk: ObservedDisk): string | undefined {
  return foldersUpFrom(from)
    .map((folder) => absolute(folder, 'node_modules', path))
    .find(disk.fileExists);
}

/** `ModuleResolutionKind.Node16`. The kinds before it are gone. */
const FIRST_RESOLUTION_KIND = 3;

/** An option that TypeScript 7 ignores, and by which the bundled compiler finds imports. */
export function removedOptionIn(options: TS.CompilerOptions): string | undefined {
  if (options.baseUrl !== undefined) return 'baseUrl';
  const kind: number = options.moduleResolution ?? FIRST_RESOLUTION_KIND;
  return kind < FIRST_RESOLUTION_KIND ? 'this moduleResolution' : undefined;
}
