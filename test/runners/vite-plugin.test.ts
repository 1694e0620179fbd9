import { spawn } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import {
  createProject,
  COMPILER_SPY,
  environmentIn,
  failedWith,
  passed,
  type Files,
  type Project,
} from '../support';
import { traitmock } from '../support/traitmock';
import { runTests, type Report } from './support/report';

jest.setTimeout(300_000);

const config = (rest = '', options = ''): string => `
  import traitmock from 'traitmock/vite';
  export default { plugins: [traitmock(${options})], ${rest} };`;

/** No TypeScript is installed in these projects. */
const vitestProject = (files: Files): Project =>
  createProject({ 'package.json': { type: 'module' }, 'vite.config.js': config(), ...files }, [
    'vitest',
    'vite',
  ]);

const lib = ['es5'];
const PORT: Files = {
  'tsconfig.json': { compilerOptions: { lib } },
  'src/root.ts': 'export interface Root { old(): void }',
  'src/base.ts': "import type { Root } from './root';\nexport interface Base extends Root {}",
  'src/port.ts': `import type { Base } from './base';
/** @mockable */
export interface Port extends Base {}
export const answer = 42;`,
};

describe('one run', () => {
  let report: Report;
  beforeAll(() => {
    const project = vitestProject({
      ...PORT,
      'vite.config.js': config("test: { setupFiles: ['./setup.ts'] }"),
      'setup.ts': 'Object.assign(globalThis, { wasSetUp: true });',
      'src/odd.ts':
        '\ufeff// é😀\r\n/** @mockable */\r\nexport function odd(): string { throw new Error("real") }\r\n',
      'src/port.test.ts': `import { expect, test, vi } from 'vitest';
        import { odd, OddMock } from './odd';
        import { PortMock } from './port';
        import text from './port.ts?raw';
        /** @mockable */
        interface Own { go(): void }
        test('verifies', () => void new PortMock().expect_old());
        test('keeps the lines of an annotated test file', () => void new OwnMock().expect_go());
        test('keeps the columns of a source', () => odd());
        test('reads a byte order mark', () => { OddMock.install().expect_call().returns(''); odd(); });
        test('leaves raw imports alone', () => expect(text).not.toContain('PortMock'));
        test('keeps other set-up files', () => expect(wasSetUp).toBe(true));
        test('survives resetModules', async () => {
          vi.resetModules();
          new (await vi.importActual('./port')).PortMock().expect_old();
        });`,
      'src/wrong.ts': `export const a = 1;
/** @mockable */
export type Either = { a(): void } | { b(): void };
/** @mockable nme=X */
export interface Other {}`,
      'src/wrong.test.ts': "import './wrong';",
      'src/broken.ts': '/** @mockable */\nexport interface Broken { go(: void }',
      'src/broken.test.ts': "import './broken';",
    });
    traitmock(project, 'types');
    report = runTests('vitest', project.root);
  });

  test('gives mocks and verification from the one line', () => {
    expect(report.tests).toEqual({
      verifies: failedWith('set at src/port.test.ts:7\n'),
      'keeps the lines of an annotated test file': failedWith('set at src/port.test.ts:8\n'),
      'keeps the columns of a source': failedWith('src/odd.ts:3:39'),
      'reads a byte order mark': passed,
      'leaves raw imports alone': passed,
      'keeps other set-up files': passed,
      'survives resetModules': failedWith('PortMock.old() was expected once'),
    });
  });

  test("reports all of a file's problems, at the user's lines", () => {
    expect(report.output).toMatch(/src\/wrong\.ts:\d+:\d+ - error TS77005: 'Either' is a union/);
    expect(report.output).toMatch(/src\/wrong\.ts:4:\d+ - error TS77002: .* no option 'nme/);
    expect(report.output).toMatch(/2 +\| +\/\*\* @mockable/);
  });

  test('leaves a syntax error to Vite', () => {
    expect(report.output).toMatch(/src\/broken\.ts:2:30/);
  });
});

test('a run without mocks loads a compiler only in a thread, to fill an empty cache', () => {
  const project = vitestProject({
    ...PORT,
    'a.test.ts': `import { existsSync } from 'node:fs';
      import { test, vi } from 'vitest';
      const isFilled = () => existsSync('node_modules/.cache/traitmock');
      test('runs', () => process.env.WAITS && vi.waitUntil(isFilled, 60_000), 60_000);`,
    'probe.cjs': COMPILER_SPY,
  });
  const loads = (flags: string[], WAITS = '') => {
    const env = { NODE_OPTIONS: '--require ./probe.cjs', WAITS };
    const { output, status } = project.run('vitest', ['run', ...flags], env);
    expect(status).toBe(0);
    return output.match(/COMPILER in \w+/g);
  };
  expect(loads(['--no-cache'])).toBeNull();
  expect(loads([], 'yes')).toEqual(['COMPILER in thread']);
  expect(loads([])).toBeNull();
});

test('creates no traitmock-env.d.ts, and refreshes an existing one only when it has to', () => {
  const project = vitestProject({
    ...PORT,
    'a.test.ts': "import { test } from 'vitest'; test('runs', () => {});",
    'probe.cjs': COMPILER_SPY,
  });
  const env = { NODE_OPTIONS: '--require ./probe.cjs' };
  runTests('vitest', project.root);
  expect(() => project.read('traitmock-env.d.ts')).toThrow('ENOENT');

  traitmock(project, 'types');
  project.write({ 'src/root.ts': 'export interface Root { renamed(): void }' });
  expect(runTests('vitest', project.root, [], env).output).toContain('COMPILER');
  expect(traitmock(project, 'types --check')).toMatchObject({ status: 0 });
  expect(runTests('vitest', project.root, [], env).output).not.toContain('COMPILER');
});

test("serves each of Vitest's projects, with the tsconfig that is named", () => {
  const projects = "[{ extends: true, test: { name: 'a' } }, './web']";
  const test = (name: string): string => `
    import { test } from 'vitest';
    import type { Base } from '#base';
    /** @mockable */
    interface Port extends Base {}
    test('${name}', () => void new PortMock().expect_old());`;
  const paths = { compilerOptions: { lib, paths: { '#base': ['./src/base.ts'] } } };
  const project = vitestProject({
    ...PORT,
    'tsconfig.test.json': paths,
    'vite.config.js': config(
      `test: { include: ['*.test.ts'], projects: ${projects} }`,
      "{ tsconfig: 'tsconfig.test.json' }",
    ),
    'a.test.ts': test('inline'),
    'web/vite.config.js': config(),
    'web/tsconfig.json': { extends: '../tsconfig.test.json' },
    'web/b.test.ts': test('in a folder'),
  });
  const unmet = failedWith('PortMock.old() was expected once');
  expect(runTests('vitest', project.root).tests).toEqual({ inline: unmet, 'in a folder': unmet });

  project.write({ 'tsconfig.test.json': undefined });
  expect(runTests('vitest', project.root).output).toContain('tsconfig.test.json does not exist');
});

test('works when it is listed after a plugin that strips types ahead of all others', () => {
  const project = vitestProject({
    ...PORT,
    'vite.config.js': `import traitmock from 'traitmock/vite';
      import { transformWithOxc } from 'vite';
      const handler = (code, id) => (id.endsWith('.ts') ? transformWithOxc(code, id) : null);
      const strips = [handler, { order: 'pre', handler }].map((transform) => ({ name: 'strips', enforce: 'pre', transform }));
      export default { plugins: [...strips, traitmock()] };`,
    'a.test.ts': `import { test } from 'vitest';
      import { PortMock } from './src/port';
      test('unmet', () => void new PortMock().expect_old());`,
  });
  expect(runTests('vitest', project.root).tests).toEqual({
    unmet: failedWith('set at a.test.ts:3\n'),
  });
});

test('is absent from a build and from a dev server', () => {
  const project = vitestProject({
    ...PORT,
    'vite.js': `
      import { build, createServer } from 'vite';
      const lib = { entry: 'src/port.ts', formats: ['es'] };
      const [{ output }] = await build({ logLevel: 'silent', build: { lib, write: false } });
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      const served = await server.transformRequest('/src/port.ts');
      await server.close();
      console.log(JSON.stringify([output[0].code, served.code]));`,
  });
  // As when a test starts Vite.
  const outputs: string[] = JSON.parse(project.run('node', ['vite.js'], { VITEST: 'true' }).stdout);
  expect(outputs).toEqual([expect.stringContaining('42'), expect.stringContaining('42')]);
  expect(outputs.join()).not.toMatch(/traitmock|PortMock/);
});

test.each([
  ['{ tsConfig: "a.json" }', 'traitmock/vite has no option "tsConfig"'],
  ['"tsconfig.json"', 'traitmock/vite cannot use these options'],
])('refuses traitmock(%s)', (options, message) => {
  const script = `require('traitmock/vite')(${options})`;
  expect(createProject({}, []).run('node', ['-e', script]).stderr).toContain(message);
});

test('watch mode follows edits that only types lead to', async () => {
  const project = vitestProject({
    'src/port.ts': String(PORT['src/port.ts']),
    'src/base.ts': String(PORT['src/base.ts']).replace('./root', '../outside/root'),
    'outside/root.ts': PORT['src/root.ts'],
    'src/vite.config.js': config(),
    'src/tsconfig.json': { compilerOptions: { lib } },
    'src/a.test.ts': `
      import { test } from 'vitest';
      import { PortMock } from './port';
      test('lists', () => console.log('HAS', ['old', 'renamed', 'back'].filter((key) => key in new PortMock()).join()));`,
  });
  traitmock(project, 'types -p src');
  const child = spawn('vitest', ['--watch', '--root=src'], {
    cwd: project.root,
    env: environmentIn(project.root),
  });
  const exited = new Promise((resolve) => child.once('close', resolve));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const until = async (isDone: () => boolean): Promise<void> => {
    for (let waited = 0; !isDone(); waited += 100) {
      if (waited > 90_000) throw new Error(`Gave up waiting.\n${output}`);
      await pause(100);
    }
  };
  const afterRunWith = async (text: string): Promise<void> => {
    await until(() =>
      new RegExp(`${text}[^]*for file changes`, 'i').test(stripVTControlCharacters(output)),
    );
    output = '';
  };

  try {
    await afterRunWith('HAS old\n');
    project.write({ 'outside/root.ts': 'export interface Root { renamed(): void }' });
    await afterRunWith('HAS renamed\n');
    project.write({ 'src/base.ts': undefined });
    await afterRunWith('TS77008');
    project.write({ 'src/base.ts': 'export interface Base { back(): void }' });
    await afterRunWith('HAS back\n');
    await until(() => project.read('src/traitmock-env.d.ts').includes("'back'"));
  } finally {
    child.kill();
    await exited;
  }
});
