import * as fs from 'node:fs';
import { join } from 'node:path';
import { createProject, failedWith, passed, type Files } from '../support';
import { checkout } from '../support/pack';
import { lifetimeFiles } from './support/lifetime';

jest.setTimeout(300_000);

const MOCKS = "const { DoorMock, swallow } = require('./mocks.cjs');";
const WRONG = `
  describe('suite', () => {
    new DoorMock().expect_open('of the suite');
    it('unmet', () => void new DoorMock().expect_open('wanted'));
    it('swallowed', () => swallow(() => new DoorMock().open('unwanted')));
  });`;

const projectWith = (files: Files) =>
  createProject(
    {
      'package.json': {
        jest: { testRegex: 'test\\.cjs$', setupFilesAfterEnv: ['traitmock/jest'], transform: {} },
      },
      'mocks.cjs': lifetimeFiles()['mocks.cjs'],
      ...files,
    },
    ['jest', 'vitest', 'mocha'],
  );

function expectAllReported({ status, output }: { status: number | null; output: string }) {
  expect(output).toContain('DoorMock.open("of the suite") was expected once');
  expect(output).toContain('DoorMock.open("wanted") was expected once');
  expect(output).toContain('DoorMock.open("unwanted") was not expected');
  expect(status).toBeGreaterThan(0);
}

describe('a jest-circus', () => {
  /** Runs the wrong tests on a copy of jest-circus in which `names` have changed. */
  function runRenamed(names: string[], config: object = {}) {
    const project = projectWith({ 'a.test.cjs': MOCKS + WRONG });
    const circus = project.path('copy/circus');
    const copy = join(circus, 'build');
    fs.cpSync(join(checkout, 'node_modules/jest-circus'), circus, { recursive: true });
    for (const file of fs.readdirSync(copy).filter((name) => name.endsWith('.js'))) {
      const source = fs.readFileSync(join(copy, file), 'utf8');
      const renamed = names.reduce(
        (text, name) => text.replaceAll(`'${name}'`, `'${name}2'`),
        source,
      );
      fs.writeFileSync(join(copy, file), renamed);
    }
    const { jest } = JSON.parse(project.read('package.json'));
    project.write({ 'package.json': { jest: { ...jest, ...config } } });
    fs.symlinkSync(join(checkout, 'node_modules'), project.path('copy/node_modules'));
    return project.jest([`--testRunner=${join(copy, 'runner.js')}`]);
  }

  const EVENTS = ['test_started', 'test_done', 'run_describe_start', 'run_describe_finish'];
  test.each(
    [['test_started'], ['test_done'], ['run_describe_finish'], EVENTS].map((names) => [names]),
  )('with other names for %j fails the file', (names) => expectAllReported(runRenamed(names)));

  test('whose state cannot be found gets no mock', () => {
    const run = runRenamed(['JEST_STATE_SYMBOL'], { setupFilesAfterEnv: [] });
    expect(run.files['a.test.cjs']).toEqual(
      failedWith('No mock can be made under this test runner of Jest'),
    );
  });
});

test.each([
  ["['traitmock/vitest']", 'cannot follow this runner'],
  ['[]', "Import your runner's hook"],
])(
  'a Vitest runner that binds its methods fails each file, with the set-up files %s',
  (setupFiles, advice) => {
    const file = `import { describe, it } from 'vitest'; import { DoorMock, swallow } from './mocks.cjs';${WRONG}`;
    const run = projectWith({
      'a.test.mjs': file,
      'b.test.mjs': file,
      'runner.mjs': `import { TestRunner } from 'vitest';
        export default class extends TestRunner {
          onBeforeRunSuite = this.onBeforeRunSuite.bind(this);
          onAfterRunSuite = this.onAfterRunSuite.bind(this);
        }`,
      'vitest.config.mjs': `export default { test: { runner: './runner.mjs', setupFiles: ${setupFiles} } };`,
    }).run('vitest', ['run', '--no-isolate', '--maxWorkers=1']);
    expectAllReported(run);
    expect(run.output).toMatch(/Test Files\s+2 failed/);
    expect(run.output).toContain(advice);
  },
);

test('a Vitest without the API that the guard needs gets no mock', () => {
  const script = `globalThis.__vitest_worker__ = {}; ${MOCKS} new DoorMock();`;
  expect(projectWith({}).run('node', ['-e', script])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No mock can be made under this version of Vitest'),
  });
});

test('a test that ends the process under node:test does not escape', () => {
  const source = `require('traitmock/node-test'); ${MOCKS}
    require('node:test')('exits', () => { new DoorMock().expect_open('wanted'); process.exit(0); });`;
  expect(projectWith({ 'a.cjs': source }).run('node', ['a.cjs'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('DoorMock.open("wanted") was expected once'),
  });
});

test("Jest's automock leaves the hook and the runtime alone", () => {
  const { tests } = projectWith({
    'a.test.cjs': `
      const Mock = require('traitmock').defineMock({ name: 'Mock', members: [{ key: 'open' }] });
      it('met', () => { const mock = new Mock(); mock.expect_open().returns(1); mock.open(); });
      it('unmet', () => void new Mock().expect_open());`,
  }).jest(['--automock']);
  expect(tests).toEqual({ met: passed, unmet: failedWith('Mock.open() was expected once') });
});

test('a mock made in setupFiles is verified', () => {
  const run = projectWith({
    'package.json': { jest: { testRegex: 'test\\.cjs$', setupFiles: ['./early.cjs'] } },
    'early.cjs': `${MOCKS} globalThis.door = new DoorMock();`,
    'a.test.cjs': "it('unmet', () => void door.expect_open('wanted'));",
  }).jest();
  expect(run.files['a.test.cjs']).toEqual(failedWith('DoorMock.open("wanted") was expected once'));
});

test('Jest retries a whole suite, unless its body has set something', () => {
  const retried = (setUp: string, meets: string) => `${MOCKS}
    let attempt = 0;
    describe('retried', () => {
      jest.retryTimes(2, { entireDescribe: true });
      const door = new DoorMock();
      ${setUp}(() => void door.expect_open('wanted'));
      it(module.id.match(/(\\w+)\\.test/)[1], () => { attempt++; ${meets} });
    });`;
  const { tests, files } = projectWith({
    'flaky.test.cjs': retried('beforeAll', "expect(attempt).toBe(2); door.open('wanted');"),
    'late.test.cjs': retried('beforeAll', "if (attempt === 3) door.open('wanted');"),
    'never.test.cjs': retried('beforeAll', ''),
    'body.test.cjs': retried('((act) => act())', ''),
  }).jest();
  expect(tests).toMatchObject({
    'retried flaky': passed,
    'retried late': passed,
    'retried never': failedWith('DoorMock.open("wanted") was expected once'),
  });
  expect(files['body.test.cjs']).toEqual(failedWith('The suite "retried" is not retried'));
});

describe('Mocha', () => {
  const mocha = (files: Files, args: string[]) => {
    const project = projectWith(files);
    const NODE_PATH = project.path('node_modules');
    return project.run('mocha', ['--require', 'traitmock/mocha', ...args], { NODE_PATH });
  };

  test('verifies nothing in a dry run', () => {
    const files = { 'a.cjs': MOCKS + WRONG };
    expectAllReported(mocha(files, ['a.cjs']));
    expect(mocha(files, ['--dry-run', 'a.cjs'])).toMatchObject({ status: 0 });
  });

  test("shares a mock with a thread in each of a process's files", () => {
    const file = `${MOCKS}
      const { Worker } = require('node:worker_threads');
      it('shares', async function () {
        this.timeout(60_000);
        const door = new DoorMock();
        door.expect_open('from afar');
        const workerData = require('traitmock/threads').share(door);
        await require('node:events').once(new Worker('./worker.cjs', { workerData }), 'exit');
      });`;
    const worker =
      "require('traitmock/threads').connect(require('node:worker_threads').workerData).open('from afar');";
    const files = { 'a.spec.cjs': file, 'b.spec.cjs': file, 'c.spec.cjs': file };
    expect(
      mocha({ ...files, 'worker.cjs': worker }, ['--parallel', '--jobs=2', '*.spec.cjs']),
    ).toMatchObject({
      status: 0,
      output: expect.stringContaining('3 passing'),
    });
  });
});
