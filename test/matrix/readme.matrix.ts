// The one install without a lock file: it has to be the command that a reader types.
import { copyFileSync } from 'node:fs';
import { read } from '../docs/pages';
import { expectReadmeResults, installScript, sh } from '../docs/readme';
import { Project, tarball } from '../support';

const { name, version } = JSON.parse(read('package.json'));
const succeeds = { status: 0, output: expect.any(String) };
let home: Project;

// Packing would rebuild dist/ under the other tests, so test/starters runs that command.
beforeAll(() => {
  home = new Project({ 'package.json': undefined });
  copyFileSync(tarball(), home.path(`${name}-${version}.tgz`));
  expect(sh(home.root, installScript)).toMatchObject(succeeds);
});

test.each([
  ['from an empty folder', 'empty', ''],
  ['after tsc --init', 'configured', 'npx tsc --init'],
])('the README works as written, %s', (_, folder, before) => {
  expect(sh(home.root, `cp -R demo ${folder}\ncd ${folder}\n${before}`)).toMatchObject(succeeds);
  expectReadmeResults(home, folder);

  const check = 'rm -r typo hello\nnpx traitmock types\nnpx tsc --noEmit';
  expect(sh(home.path(folder), check)).toMatchObject(succeeds);
});
