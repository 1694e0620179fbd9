import { join } from 'node:path';
import { failedWith, filesIn, passed, Project } from '../support';
import { TOOLCHAINS } from './support/toolchains';

const APP = join(__dirname, '../editor/fixtures/app');
const { oldest, newest, usual } = TOOLCHAINS;
const pinned = (from: Record<string, string>, ...names: string[]) =>
  names.map((name) => `${name}@${from[name]}`);

test.each([oldest.packages.typescript, newest.packages.typescript])(
  'plain tsc %s knows every mock from traitmock-env.d.ts',
  (version) => {
    const where = new Project(filesIn(APP));
    where.install(`typescript@${version}`, ...pinned(usual.packages, '@types/node'));
    expect(where.run('tsc', ['--version']).stdout).toContain(version);
    expect(where.run('tsc', ['--noEmit']).output).toContain("no exported member 'GreeterMock'");
    expect(where.run('traitmock', ['types'])).toMatchObject({ status: 0, stderr: '' });
    expect(where.run('tsc', ['--noEmit'])).toMatchObject({ status: 0, output: '' });
  },
);

test('init gives a working Jest project on TypeScript 7', () => {
  const where = new Project({
    'package.json': { private: true, type: 'module', scripts: { test: 'jest' } },
    'tsconfig.json': { compilerOptions: { module: 'nodenext', noEmit: true, types: ['jest'] } },
    'clock.ts': '/** @mockable */\nexport class Clock { now(): number { return 1; } }',
    'clock.test.ts': `import { ClockMock } from './clock.mock.js';
      test('met', () => { const clock = new ClockMock(); clock.expect_now().returns(2); clock.now(); });
      test('unmet', () => { new ClockMock().expect_now().returns(2); });`,
  });
  where.install(
    ...pinned(newest.packages, 'typescript'),
    ...pinned(usual.packages, 'jest'),
    '@types/jest@30',
  );
  expect(where.run('traitmock', ['init']).stdout).toContain('npm install -D @swc/core @swc/jest');
  where.install(...pinned(usual.packages, '@swc/core', '@swc/jest'));
  expect(where.run('tsc')).toMatchObject({ status: 0, output: '' });
  expect(where.jest().tests).toEqual({ met: passed, unmet: failedWith('now') });
});
