import * as fs from 'node:fs';
import type { RunnerName } from '../../runners/support/report';
import { failedWith, passed, type Project } from '../../support';
import { Folder } from './folder';
import { WORKSPACE_FILES, workspaceProject } from './locked-projects';
import { installLocked, type Manager } from './locks';
import { RUNNER_MODULE } from './routes';

const unmet = (call: string): unknown => failedWith(`${call} was expected once`);
const EVERY_ROUTE = {
  'bases behind an alias, a package and a reference': passed,
  'a referenced project': unmet('ClockMock.now()'),
  'an interface of a built package': unmet('PaymentsMock.charge(5)'),
};
/** Node alone can load neither an alias nor a package of TypeScript sources. */
const FROM_SOURCES = {
  ...EVERY_ROUTE,
  'a barrel behind an alias': unmet('StoreMock.close()'),
  'a tag in a package that does not depend on traitmock': unmet('MailerMock.send("Jane")'),
};

/** One workspace with aliases, barrels, `extends`, references and tests outside `include`. */
export function describeWorkspace(manager: Manager): void {
  describe(`a workspace under ${manager}`, () => {
    let project: Project;
    let app: Folder;
    const use = (runner: RunnerName): void =>
      app.write({ 'test/runner.ts': RUNNER_MODULE[runner] });
    const node = ['--import=traitmock/node-test', 'dist/test/layout.test.js'];

    beforeAll(() => {
      project = installLocked(workspaceProject(manager));
      app = new Folder(project, 'packages/app');
    });
    beforeEach(() => {
      for (const name of [
        'app/dist',
        'app/src',
        'app/core',
        'app/test',
        'billing/dist',
        'billing/tsconfig.tsbuildinfo',
      ]) {
        fs.rmSync(project.path(`packages/${name}`), { recursive: true, force: true });
      }
      project.write({ ...WORKSPACE_FILES, 'packages/app/tsconfig.app.json': undefined });
    });

    if (manager === 'pnpm') {
      test('the other packages cannot see traitmock', () => {
        const { stderr } = new Folder(project, 'packages/contracts').run(
          'node',
          '-r',
          'traitmock',
          '-e',
          '',
        );
        expect(stderr).toContain("Cannot find module 'traitmock'");
      });
    }

    test.each(['jest', 'vitest'] as const)('%s works from the sources', (runner) => {
      use(runner);
      // Like ts-jest, the preset takes a package's types from where its package.json points.
      if (runner === 'jest') app.must('tsc', '-b', '../billing');
      const { tests, outside } = app.test(runner);
      expect({ tests, outside: outside.trim() }).toEqual({ tests: FROM_SOURCES, outside: '' });
    });

    test('jest finds its settings behind a tsconfig of references alone', () => {
      use('jest');
      app.must('tsc', '-b', '../billing');
      const references = [{ path: './tsconfig.app.json' }, { path: './tsconfig.test.json' }];
      app.write({
        'tsconfig.app.json': app.read('tsconfig.json'),
        'tsconfig.json': { files: [], references },
      });
      const { tests, outside } = app.test('jest');
      expect({ tests, outside: outside.trim() }).toEqual({ tests: FROM_SOURCES, outside: '' });
    });

    test('tspc -b follows an edit in another package, and tspc builds on its output', () => {
      use('node-test');
      app.must('tspc', '-b', 'tsconfig.test.json');
      expect(app.test('node-test', node).tests).toEqual(EVERY_ROUTE);

      fs.rmSync(`${app.root}/dist/test`, { recursive: true });
      use('mocha');
      app.must('tspc', '-p', 'tsconfig.test.json', '--composite', 'false');
      // Mocha looks for --require from its own folder, which pnpm keeps apart.
      app.write({ 'dist/hook.js': "require('traitmock/mocha');" });
      const mocha = ['--require=./dist/hook.js', 'dist/test/layout.test.js'];
      expect(app.test('mocha', mocha).tests).toEqual(EVERY_ROUTE);

      const billing = 'packages/billing/src/index.ts';
      project.write({ [billing]: project.read(billing).replace('close()', 'shut()') });
      expect(app.run('tspc', '-b', 'tsconfig.test.json').output).toContain(
        "Property 'expect_close' does not exist",
      );
    });

    test('traitmock generate serves plain tsc -b', () => {
      use('node-test');
      app.write({
        'test/sources.test.ts': undefined,
        'test/mocks.ts': ['core/clock', 'src/ports/payments', 'src/ports/store']
          .map((file) => `export * from '../${file}.mock';`)
          .join('\n'),
      });
      app.must('traitmock', 'generate');
      app.must('tsc', '-b', 'tsconfig.test.json');
      expect(app.test('node-test', node).tests).toEqual(EVERY_ROUTE);
      app.must('traitmock', 'generate', '--check');
    });

    test('traitmock types makes plain tsc -b know every mock, and disturbs no transformer', () => {
      use('jest');
      app.must('traitmock', 'types', '-p', 'tsconfig.test.json');
      app.must('tsc', '-b', 'tsconfig.test.json');
      expect(app.test('jest').tests).toEqual(FROM_SOURCES);

      app.write({
        'test/wrong.ts':
          "import { StoreMock } from '@app/ports';\nnew StoreMock().expect_read('1');",
      });
      expect(app.run('tsc', '-b', 'tsconfig.test.json').output).toMatch(
        /wrong\.ts\(2,\d+\): error TS2345/,
      );
    });
  });
}
