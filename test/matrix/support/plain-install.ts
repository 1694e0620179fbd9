import * as fs from 'node:fs';
import { Project, tarball } from '../../support';
import { toolchainProject } from './locked-projects';
import { lockPath } from './locks';
import { TOOLCHAINS, type ToolchainName } from './toolchains';

interface Lock {
  packages: Record<string, { version?: string; devDependencies?: object }>;
}

const versionsIn = ({ packages }: Lock): string[] =>
  Object.entries(packages).map(([path, { version }]) => `${path}@${version}`);

/** `npm ci` takes the lock's word for it. Here npm has to find a place for the package itself. */
export function expectPlainInstall(name: ToolchainName): void {
  const lock: Lock = JSON.parse(fs.readFileSync(lockPath(toolchainProject(name)), 'utf8'));
  const devDependencies = TOOLCHAINS[name].packages;
  delete lock.packages['node_modules/traitmock'];
  lock.packages[''].devDependencies = devDependencies;
  const project = new Project({
    'package.json': { name, private: true, devDependencies },
    'package-lock.json': lock,
  });

  const flags = ['--save-dev', '--package-lock-only', '--offline', '--no-audit'];
  const { status, output } = project.run('npm', ['install', ...flags, tarball()]);
  expect(output).not.toContain('ERESOLVE');
  expect(status).toBe(0);
  const added = versionsIn(JSON.parse(project.read('package-lock.json'))).filter(
    (entry) => !versionsIn(lock).includes(entry),
  );
  expect(added).toEqual([expect.stringMatching(/^node_modules\/traitmock@/)]);
}
