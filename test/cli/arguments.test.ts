import type { Project } from '../support';
import { project, snapshot, GREETER } from './support';

jest.setTimeout(120_000);

const traitmock = (where: Project, line: string) =>
  where.run('traitmock', line.split(' ').filter(Boolean));

test('explains itself', () => {
  const where = project({});
  const { version } = JSON.parse(where.read('node_modules/traitmock/package.json'));
  expect(traitmock(where, '--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(traitmock(where, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/init.*types.*generate.*Exit codes/s),
  });
  expect(traitmock(where, 'types --help').stdout).toMatch(/--project.*--check.*--watch/s);
});

describe('exits with 2 and writes nothing', () => {
  const files = {
    'greeter.ts': GREETER,
    'broken.json': '{\n "compilerOptions": { "strict" true }\n}',
    'orphan.json': { extends: './gone.json' },
    'solution.json': { files: [], references: [{ path: './gone' }] },
    'empty/.keep': '',
  };
  let where: Project;
  beforeAll(() => void (where = project(files)));

  test.each([
    ['', 'Usage: traitmock'],
    ['generat', 'Did you mean generate?'],
    ['types --chek', 'Did you mean --check?'],
    ['types greeter.ts', 'too many arguments'],
    ['types --check --watch', "cannot be used with option '--check'"],
    ['types -p --check', 'Give a path.'],
    ['types -p empty --watch', 'empty/tsconfig.json does not exist. Give the path of a tsconfig'],
    ['generate -p greeter.ts', 'greeter.ts is not a tsconfig.'],
    ['generate -p broken.json', "broken.json:2 is not a valid tsconfig: ':' expected."],
    ['generate -p orphan.json', 'gone.json'],
    ['generate -p solution.json', 'solution.json references gone/tsconfig.json, which does not'],
    ['init -p nowhere.json', 'nowhere.json does not exist.'],
    ['init --runner ava', 'Allowed choices are vitest, jest, mocha, node-test, bun.'],
    ['init', 'package.json names no test runner.'],
  ])('traitmock %s', (line, message) => {
    const before = snapshot(where);
    expect(traitmock(where, line)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(snapshot(where)).toEqual(before);
  });
});
