// Tsconfigs and imports are read by a process whose every question to the disk comes back here to
// be observed. Programs have a process of their own, since that would slow them several times over.
import { memoized } from '../../checker/native/objects';
import type { RemoteApi } from '../../checker/native/remote';
import type { ObservedDisk } from '../cache/observed-disk';
import type { NativeInstall } from './install';
import { NativeProcess } from './process';

/** That of the request under way. The compiler remembers nothing from one request to the next. */
let current: ObservedDisk;

function observedFileSystem(load: NodeJS.Require): object {
  const { error } = (load('typescript/fs') as { serverFS: { error: symbol } }).serverFS;
  return {
    fileExists: (path: string) => current.fileExists(path),
    directoryExists: (path: string) => current.directoryExists(path),
    getAccessibleEntries: (path: string) => current.list(path),
    readFile: (path: string) => current.readFile(path),
    realpath: (path: string) => current.realpath(path),
    // What cannot be observed must fail.
    stat: error,
    writeFile: error,
    removeFile: error,
  };
}

const processOf = memoized((_folder: string) => new NativeProcess(observedFileSystem));

/** Gives nothing if `work` fails, so that the bundled compiler can do it. */
export function attemptObserved<T>(
  install: NativeInstall,
  disk: ObservedDisk,
  work: (api: RemoteApi) => T,
): { value: T } | undefined {
  current = disk;
  return processOf(install.folder).attempt(install, ({ api }) => work(api));
}
