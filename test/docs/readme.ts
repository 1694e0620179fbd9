import { run, type Project } from '../support';
import { examplesOf, textsOf } from './pages';

export const [installScript, useScript] = textsOf('README.md', 'sh');

export const sh = (folder: string, script: string) =>
  run(folder, 'sh', ['-ec', script], { npm_config_prefer_offline: 'true' });

/** Writes the README's files under `prefix`, with one text replaced. */
function writeExample(home: Project, prefix: string, from = '', to = '') {
  for (const { path, code } of examplesOf('README.md')) {
    home.write({ [prefix + path]: code.replace(from, to) });
  }
}

/**
 * Runs the README's last commands in a folder that has the packages. Its example goes in as
 * written, and once with each mistake that it describes, so that one run shows all three.
 */
export function expectReadmeResults(home: Project, folder: string) {
  writeExample(home, `${folder}/`);
  writeExample(home, `${folder}/typo/`, "returns('jane@example.com')", 'returns(42)');
  writeExample(home, `${folder}/hello/`, "(id), subject: 'Welcome'", "(id), subject: 'Hello'");

  const { status, output } = sh(home.path(folder), useScript);
  expect(output).toContain('Route: the Jest preset\nTypes: checked as the tests run\n');
  expect(output).not.toMatch(/Left for you|warning/);
  expect(output).toContain('PASS src/welcome.test.ts');
  expect(output).toMatch(/typo\/src\/welcome.test.ts.*error TS2345/);
  expect(output.replace(/^ {4}/gm, '').replaceAll('hello/', '')).toContain(
    `\n\n${textsOf('README.md', 'text')[0]}\n\n`,
  );
  expect(status).toBe(1);
}
