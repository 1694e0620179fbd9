// Tsconfigs and imports are read by a process whose every question to the disk comes back here to
// be observed. Programs have a process of their own, since that would slow them several times over.
import type { RemoteApi, RemoteSnapshot } from '../../checker/native/remote';
import { memoized } from '../../memoized';
import type { ObservedDisk } from '../cache/observed-disk';
import type { NativeInstall } from './install';
import { NativeProcess } from './process';

/** That of the request under way. */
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

const snapshots = new WeakMap<RemoteApi, { disk: ObservedDisk; snapshot: RemoteSnapshot }>();

/**
 * Within a snapshot the compiler asks each question once, and outside one it remembers nothing.
 * So a snapshot serves one disk only, which has then observed all its answers.
 */
export function snapshotOn(api: RemoteApi, disk: ObservedDisk): RemoteSnapshot {
  const last = snapshots.get(api);
  if (last?.disk === disk) return last.snapshot;
  last?.snapshot.dispose();
  const snapshot = api.createSnapshot({});
  snapshots.set(api, { disk, snapshot });
  return snapshot;
}
