import { createProject, failedWith, type Files, JEST_TOOLS, passed } from '../support';
import { traitmock } from '../support/traitmock';

jest.setTimeout(300_000);

const testOf = (name: string, wait = '') => `import { mock } from 'traitmock';
  import type { Base } from './base';
  test('${name}', async () => { expect('load' in mock<Base>()).toBe(true); ${wait} }, 60_000);`;

const FILES: Files = {
  'package.json': {},
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
  'jest.config.js': `module.exports = require('traitmock/jest-config').withMocks({
    transform: { '\\\\.ts$': '@swc/jest' },
    testSequencer: './by-name.js',
  });`,
  'by-name.js': `module.exports = class {
    sort = (tests) => tests.toSorted((a, b) => a.path.localeCompare(b.path));
    cacheResults() {}
  };`,
  'base.ts': 'export interface Base { load(): void }',
  'unused.ts': '/** @mockable */ export interface Unused { go(): void }',
  'a.test.ts': testOf('a'),
  'b.test.ts': testOf('b'),
  log: '',
  // NODE_OPTIONS loads it in each thread.
  'spy.cjs': `const fs = require('node:fs');
    const who = require('node:worker_threads').isMainThread ? 'main' : 'thread';
    const log = (line) => fs.appendFileSync('log', line + '\\n');
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (to.includes('/models/')) log(who + ' ' + /"fileName":"[^"]*\\/(.*?)"/.exec(fs.readFileSync(from, 'utf8'))[1]);
      renameSync(from, to);
    };
    process.on('worker', (worker) => { log('started'); worker.on('exit', () => log('ended')); });
    process.on('exit', () => {
      if (who === 'main' && Object.keys(require.cache).some((file) => file.includes('ts-morph'))) log('main compiled');
    });`,
};

function setUp(files: Files = {}, preload = '', packages = ['jest', '@swc/jest']) {
  const project = createProject({ ...FILES, ...files, 'more.cjs': preload }, packages);
  const env = { NODE_OPTIONS: '--require ./spy.cjs --require ./more.cjs' };
  const run = (...flags: string[]) => {
    const { tests, files, output } = project.write({ log: '' }).jest(['-i', ...flags], env);
    return { tests, files, output, log: project.read('log').split('\n').filter(Boolean).sort() };
  };
  return { project, run };
}

test('a cold run of one file analyses only that in a thread, and a warm one starts none', () => {
  const { project, run } = setUp();
  expect(run('a.test')).toMatchObject({
    tests: { a: passed },
    log: ['started', 'thread a.test.ts'],
  });
  expect(run('a.test')).toMatchObject({ tests: { a: passed }, log: [] });

  project.write({ 'base.ts': 'export interface Base { save(): void }' });
  expect(run('a.test')).toMatchObject({
    tests: { a: failedWith('Expected: true') },
    log: ['main a.test.ts', 'main compiled'],
  });
});

test('from the second test file on, the thread analyses the rest and then ends', () => {
  const untilEnded = `while (!require('node:fs').readFileSync('log', 'utf8').includes('ended'))
    await new Promise((resolve) => setTimeout(resolve, 20));`;
  const { run } = setUp({
    'b.test.ts': testOf('b', untilEnded),
    'c.test.ts': "import { mock } from 'traitmock'; test('c', () => { mock<string>(); });",
  });
  const analysed = ['a.test', 'b.test', 'c.test', 'unused'].map((name) => `thread ${name}.ts`);
  expect(run('--detectOpenHandles')).toMatchObject({
    output: expect.not.stringContaining('open handle'),
    files: {
      'a.test.ts': passed,
      'b.test.ts': passed,
      'c.test.ts': failedWith('has no members to mock'),
    },
    log: ['ended', 'started', ...analysed],
  });
});

test('the thread stays for tests that the tsconfig leaves out', () => {
  const { run } = setUp({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] }, exclude: ['*.test.ts'] },
    'c.test.ts': testOf('c'),
  });
  const { tests, log } = run();
  expect(tests).toEqual({ a: passed, b: passed, c: passed });
  expect(log.filter((line) => !line.startsWith('thread'))).toEqual(['started']);
});

test.each([
  ['cannot be started', "threads.Worker = class { constructor() { throw new Error('No'); } };"],
  ['fails to load', "if (!threads.isMainThread) throw new Error('No');"],
  [
    'fails at its work',
    "if (!threads.isMainThread) threads.MessagePort.prototype.postMessage = () => { throw new Error('No'); };",
  ],
])('where the thread %s, the main one analyses', (_, fault) => {
  const { tests, log } = setUp(
    {},
    `const threads = require('node:worker_threads'); ${fault}`,
  ).run();
  expect(tests).toEqual({ a: passed, b: passed });
  expect(log).toEqual(expect.arrayContaining(['main a.test.ts', 'main b.test.ts']));
});

test('a tsconfig that the thread cannot read is reported with the test', () => {
  const { run } = setUp({ 'tsconfig.json': { extends: './absent.json' } });
  expect(run('a.test').files).toEqual({ 'a.test.ts': failedWith('is not a valid tsconfig') });
});

test('a thread refreshes traitmock-env.d.ts, and even a forced exit waits for it', () => {
  const { project, run } = setUp({ 'plain.test.js': "test('plain', () => {});" });
  traitmock(project, 'types');
  project.write({ 'unused.ts': '/** @mockable */ export interface Unused { renamed(): void }' });
  const { tests, log } = run('plain', '--forceExit');
  expect(tests).toEqual({ plain: passed });
  expect(log.filter((line) => line !== 'ended')).toEqual(['started']);
  expect(project.read('traitmock-env.d.ts')).toContain("'renamed'");
  expect(run('plain').log).toEqual([]);
});

describe('the preset, with 100 test files', () => {
  const others = Array.from({ length: 98 }, (_, index) => [`z${index}.test.ts`, 'export {};']);
  const suite = (isolatedModules: boolean): Files => ({
    ...Object.fromEntries(others),
    'tsconfig.json': { compilerOptions: { lib: ['es2020'], types: ['jest'], isolatedModules } },
    'jest.config.js': "module.exports = { preset: 'traitmock', testSequencer: './first-two.js' };",
    'first-two.js': `module.exports = class extends require('./by-name.js') {
      byName = this.sort;
      sort = (tests) => this.byName(tests).slice(0, 2);
    };`,
  });

  test.each([
    ['ts-jest', JEST_TOOLS],
    ['its own compiler', ['jest']],
  ])('analyses a cold run in a thread on %s, and keeps no stale mock', (_, packages) => {
    const { project, run } = setUp(suite(true), '', packages);
    const analyses = (log: string[]) => log.filter((line) => line.endsWith('.ts'));
    const cold = run();
    expect(cold.tests).toEqual({ a: passed, b: passed });
    expect(analyses(cold.log)).toEqual(['thread a.test.ts', 'thread b.test.ts']);
    expect(run()).toMatchObject({ tests: { a: passed, b: passed }, log: [] });

    project.write({ 'base.ts': 'export interface Base { save(): void }' });
    const failed = failedWith('Expected: true');
    expect(run().tests).toEqual({ a: failed, b: failed });
  });

  test.each([
    ['a test is named', suite(true), ['a.test']],
    ['a pattern is given', suite(true), ['--testPathPatterns=a.test']],
    ['it has one file fewer', { ...suite(true), 'z0.test.ts': undefined }, []],
    ['types are checked', suite(false), []],
  ])('starts no thread where %s', (_, files, flags) => {
    const { tests, log } = setUp(files, '', JEST_TOOLS).run(...flags);
    expect(tests).toMatchObject({ a: passed });
    expect(log).not.toContain('started');
  });
});
