import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support';
import { LOCKED_PROJECTS, TOOLCHAIN_NAMES, toolchainProject } from './support/locked-projects';
import { lockPath } from './support/locks';
import { supportTable } from './support/table';
import { TOOLCHAINS } from './support/toolchains';

test('docs/support.md lists what the matrix runs', () => {
  const page = readFileSync(join(checkout, 'docs/support.md'), 'utf8');
  const rows = page
    .match(/(^\|.*\n)+/m)![0]
    .trim()
    .split('\n')
    .slice(2);
  const cells = rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  expect(cells).toEqual(supportTable());
});

describe('the locks, which `npm run matrix:lock` renews,', () => {
  const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

  test.each(TOOLCHAIN_NAMES)("have the tools of %s, and the package's own dependencies", (name) => {
    const { packages } = JSON.parse(readFileSync(lockPath(toolchainProject(name)), 'utf8'));
    const { traitmock: _, ...tools } = packages[''].devDependencies;
    const { dependencies, peerDependencies } = packages['node_modules/traitmock'];
    expect([tools, dependencies, peerDependencies]).toEqual([
      TOOLCHAINS[name].packages,
      manifest.dependencies,
      manifest.peerDependencies,
    ]);
  });

  test.each(LOCKED_PROJECTS)('name no registry and no absolute path for $name', (project) => {
    const lock = readFileSync(lockPath(project), 'utf8');
    expect(lock).not.toMatch(/("resolved": "|tarball: )https?:|file:\//);
  });
});
