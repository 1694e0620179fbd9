import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { environmentIn, leanProject, passed, type Project } from '../support';
import { traitmock } from '../support/traitmock';
import { GREETER, project, snapshot, tagged, until } from './support';

jest.setTimeout(240_000);

const ENV = 'src/traitmock-env.d.ts';
const SCRIPT = `
  const { refreshEnvFiles } = require('./node_modules/traitmock/dist/transformer/project/env/refresh');
  const changed = refreshEnvFiles('.').length;
  const loaded = Object.keys(require.cache).some((path) => /ts-morph|typescript/.test(path));
  console.log(JSON.stringify({ changed, loaded }));`;
const refresh = (where: Project) => JSON.parse(where.run('node', ['-e', SCRIPT]).output);
const IDLE = { changed: 0, loaded: false };

const TSCONFIG = { compilerOptions: { lib: ['es2022'] }, include: ['src'] };
const FILES = {
  'tsconfig.json': TSCONFIG,
  'src/base.ts': 'export interface Base { first(): void }',
  'src/child.ts': `import type { Base } from './base';\n/** @mockable */\nexport interface Child extends Base {}`,
  'src/other.ts': 'export const other = 1;',
};

test('loads the compiler only when a mock may have changed', () => {
  const where = project(FILES);
  expect(refresh(where)).toEqual(IDLE);
  expect(snapshot(where)).not.toHaveProperty([ENV]);

  traitmock(where, 'types');
  expect(refresh(where)).toEqual({ changed: 0, loaded: true });
  expect(refresh(where)).toEqual(IDLE);
  expect(refresh(where.write({ 'src/other.ts': 'export const other = 22;' }))).toEqual(IDLE);

  const edits = [
    { 'src/base.ts': 'export interface Base { second(): void }' },
    { 'src/other.ts': tagged('Other') },
    { 'src/new/added.ts': tagged('Added') },
    { 'src/new/added.ts': undefined },
    { [ENV]: where.read(ENV) },
  ];
  for (const edit of edits)
    expect(refresh(where.write(edit))).toEqual({ changed: 1, loaded: true });
  expect(refresh(where)).toEqual(IDLE);
  expect(traitmock(where, 'types --check').status).toBe(0);

  const text = where.read(ENV);
  expect(refresh(where.write({ 'tsconfig.json': '{' }))).toEqual({ changed: 0, loaded: true });
  expect(refresh(where)).toEqual(IDLE);
  expect(where.read(ENV)).toBe(text);
});

test('processes that race leave the right text and nothing else', async () => {
  const where = project({
    ...FILES,
    'tsconfig.json': undefined,
    'tsconfig.x.json': TSCONFIG,
  });
  traitmock(where, 'types -p tsconfig.x.json');
  const names = Object.keys(snapshot(where.write({ 'src/other.ts': tagged('Other') })));
  const race = () => promisify(execFile)(process.execPath, ['-e', SCRIPT], { cwd: where.root });
  await Promise.all([race(), race(), race()]);
  expect(traitmock(where, 'types -p tsconfig.x.json --check').status).toBe(0);
  expect(Object.keys(snapshot(where))).toEqual(names);
});

test('the Jest preset keeps the file fresh, and does not collide with it', () => {
  const where = leanProject({
    'tsconfig.json': TSCONFIG,
    'src/greeter.ts': GREETER,
    'src/greeter.test.ts': `import { GreeterMock } from './greeter';
      test('hails', () => {
        const greeter = new GreeterMock();
        greeter.expect_hail('Jane').returns('Hi');
        expect(greeter.hail('Jane')).toBe('Hi');
      });`,
  });
  traitmock(where, 'types');
  where.write({ 'src/greeter.ts': GREETER.replace('greet(', 'hail(') });
  expect(where.jest().tests).toEqual({ hails: passed });
  expect(where.read(ENV)).toContain("'hail'");
  expect(traitmock(where, 'types --check').status).toBe(0);
});

test('the Jest preset follows edits in watch mode', async () => {
  const where = leanProject(FILES);
  traitmock(where, 'types');
  const flags = ['--watchAll', '--no-watchman', `--cacheDirectory=${where.root}.cache`];
  const watcher = spawn('jest', flags, { cwd: where.root, env: environmentIn(where.root) });
  const closed = once(watcher, 'close');
  let said = '';
  watcher.stdout.on('data', (text) => (said += text));
  try {
    await until(() => said.includes('No tests found'));
    where.write({ 'src/other.ts': tagged('Other') });
    await until(() => where.read(ENV).includes('OtherMock'));
  } finally {
    watcher.kill();
    await closed;
  }
});
