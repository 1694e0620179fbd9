import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, Project, run, tarball } from '../support';
import { blocksOf, examplesOf } from './pages';

jest.setTimeout(600_000);

const [[pack, ...install], [init, ...checks]] = blocksOf('README.md')
  .filter(({ language }) => language === 'sh')
  .map(({ code }) => code.trim().split('\n'));
const { name, version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

let home: Project;
const sh = (folder: string, lines: string[]) =>
  run(home.path(folder), 'sh', ['-ec', lines.join('\n')], { npm_config_prefer_offline: 'true' });
const succeeds = { status: 0, output: expect.any(String) };

// Packing would rebuild dist/ under the other tests, so test/starters runs that line.
beforeAll(() => {
  expect(pack).toMatch(/npm pack --pack-destination \.\.$/);
  home = new Project({ 'package.json': undefined });
  mkdirSync(home.path('clone'));
  copyFileSync(tarball(), home.path(`${name}-${version}.tgz`));
  expect(sh('clone', install)).toMatchObject(succeeds);
});

test.each([
  ['from an empty folder', 'empty', []],
  ['after tsc --init', 'configured', ['npx tsc --init']],
])('the README works as written, %s', (_, folder, before) => {
  expect(sh('.', [`cp -R demo ${folder}`, `cd ${folder}`, ...before])).toMatchObject(succeeds);
  for (const { path, code } of examplesOf('README.md')) home.write({ [`${folder}/${path}`]: code });

  const { output } = sh(folder, [init]);
  expect(output).toContain('Route: the Jest preset\nTypes: checked as the tests run\n');
  expect(output).not.toMatch(/Left for you|warning/);
  expect(sh(folder, checks)).toMatchObject({
    status: 0,
    output: expect.stringContaining('1 passed'),
  });

  const test = `${folder}/src/greeter.test.ts`;
  home.write({ [test]: home.read(test).replace("returns('Hello Jane')", 'returns(42)') });
  expect(sh(folder, ['npm test'])).toMatchObject({
    status: 1,
    output: expect.stringMatching(/greeter.test.ts.*error TS2345/),
  });
});
