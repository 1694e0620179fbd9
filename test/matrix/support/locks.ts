import * as fs from 'node:fs';
import { join } from 'node:path';
import { Project, tarball, type Files } from '../../support';
import { runOrThrow } from '../../support/command';
import { PNPM } from './toolchains';

export type Manager = 'npm' | 'pnpm';

/** A project whose dependencies are locked in test/matrix/locks/<name>. */
export interface LockedProject {
  readonly name: string;
  readonly manager: Manager;
  /** Its manifests name the packed package by a relative path to `TARBALL`. */
  readonly files: Files;
}

export const TARBALL = 'traitmock.tgz';
export const LOCKS = join(__dirname, '../locks');

const pnpm = ['npx', '--yes', '--prefer-offline', `pnpm@${PNPM}`, 'install'];
const npm = ['--no-audit', '--no-fund', '--omit-lockfile-registry-resolved'];

const MANAGERS = {
  npm: {
    file: 'package-lock.json',
    install: ['npm', 'ci', '--prefer-offline', ...npm],
    lock: ['npm', 'install', '--package-lock-only', ...npm],
    tarballChecksum: /(?<="resolved": "file:traitmock\.tgz",)\s+"integrity": ".*",/,
  },
  pnpm: {
    file: 'pnpm-lock.yaml',
    install: [...pnpm, '--frozen-lockfile', '--prefer-offline'],
    lock: [...pnpm, '--lockfile-only', '--no-frozen-lockfile'],
    tarballChecksum: /integrity: \S+, (?=tarball: file:traitmock\.tgz)/,
  },
};

export const lockPath = ({ name, manager }: LockedProject): string =>
  join(LOCKS, name, MANAGERS[manager].file);

/** Installs exactly what the lock says, with the package as it is packed now. */
export function installLocked(locked: LockedProject): Project {
  const { file, install } = MANAGERS[locked.manager];
  return runIn({ ...locked.files, [file]: fs.readFileSync(lockPath(locked)) }, install);
}

/** Resolves the project anew. The tarball's checksum is left out, as it changes with every build. */
export function resolveLock(locked: LockedProject): string {
  const { file, lock, tarballChecksum } = MANAGERS[locked.manager];
  return runIn(locked.files, lock).read(file).replace(tarballChecksum, '');
}

function runIn(files: Files, [command, ...args]: string[]): Project {
  const project = new Project({ ...files, [TARBALL]: fs.readFileSync(tarball()) });
  runOrThrow(project.root, command, args);
  return project;
}
