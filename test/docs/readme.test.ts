import { copyFileSync } from 'node:fs';
import { Project, run, tarball } from '../support';
import { examplesOf, filesOf, read, textsOf } from './pages';

jest.setTimeout(600_000);

const [install, use] = textsOf('README.md', 'sh');
const { name, version } = JSON.parse(read('package.json'));
const files = filesOf(examplesOf('README.md'));

test('the README works as written, and fails as it says', () => {
  const home = new Project({ 'package.json': undefined });
  const sh = (folder: string, script: string) =>
    run(home.path(folder), 'sh', ['-ec', script], {
      npm_config_prefer_offline: 'true',
      npm_config_audit: 'false',
    });
  const write = (prefix: string, edit = (code: string) => code) => {
    for (const [path, code] of Object.entries(files)) home.write({ [prefix + path]: edit(code) });
  };

  // Packing would rebuild dist/ under the other tests, so test/starters runs that command.
  copyFileSync(tarball(), home.path(`${name}-${version}.tgz`));
  expect(sh('.', install)).toMatchObject({ status: 0, output: expect.any(String) });

  write('demo/');
  const first = sh('demo', use);
  expect(first).toMatchObject({ status: 0, output: expect.stringContaining('1 passed') });
  expect(first.output).toContain('Route: the Jest preset\nTypes: checked as the tests run\n');
  expect(first.output).not.toMatch(/Left for you|warning/);

  // Both mistakes in one run, which saves starting the compiler again.
  write('demo/', (code) => code.replace("(id), subject: 'Welcome'", "(id), subject: 'Hello'"));
  write('demo/src/typo/', (code) => code.replace("returns('jane@example.com')", 'returns(42)'));
  const second = sh('demo', 'npm test');
  expect(second.status).toBe(1);
  expect(second.output).toMatch(/typo\/src\/welcome.test.ts.*error TS2345/);
  expect(second.output.replace(/^ {4}/gm, '')).toContain(
    `\n\n${textsOf('README.md', 'text')[0]}\n\n`,
  );
});

test('the guide starts with the same commands', () => {
  expect(textsOf('docs/getting-started.md', 'sh')).toEqual([install, use.split('\n')[0]]);
});
