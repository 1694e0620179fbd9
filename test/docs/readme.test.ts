import { createProject } from '../support';
import { read, textsOf } from './pages';
import { expectReadmeResults, installScript, useScript } from './readme';

jest.setTimeout(300_000);

// The packages are linked here. test/matrix/readme.matrix.ts runs the install itself.
test('the README passes and fails as it says', () => {
  const { name, version } = JSON.parse(read('package.json'));
  const [tarball, ...tools] = /npm install -D (.*)/.exec(installScript)![1].split(' ');
  expect(tarball).toBe(`../${name}-${version}.tgz`);

  const packages = tools.map((tool) => tool.replace(/@\d+$/, ''));
  const devDependencies = Object.fromEntries([name, ...packages].map((tool) => [tool, '*']));
  const project = createProject({ 'package.json': { devDependencies } }, packages);
  expectReadmeResults(project.link('@types/node'), '.');
});

test('the guide starts with the same commands', () => {
  expect(textsOf('docs/getting-started.md', 'sh')).toEqual([
    installScript,
    useScript.split('\n')[0],
  ]);
});
