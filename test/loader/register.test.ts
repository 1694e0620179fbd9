import * as fs from 'node:fs';
import { createProject, failedWith, passed } from '../support';
import { appIn, expectLoaderVerdicts, runApp, VERDICTS, type Setup } from './support/rules';

jest.setTimeout(300_000);

// On the checkout's Node. The matrix has the other versions, type stripping and Bun.
const project = createProject({}, ['tsx', 'mocha']);
const SETUP: Setup = ['node-test', 'tsx first', 'module'];
const NODE = ['--import=tsx', '--import=traitmock/register'];

test.each<Setup>([
  ['node-test', 'tsx last', 'module'],
  ['mocha', 'tsx first', 'module'],
  ['node-test', 'tsx first', 'commonjs'],
  ['mocha', 'tsx last', 'commonjs'],
])('serves %s with %s, in a package of type %s', (...setup) =>
  expectLoaderVerdicts(project, setup),
);

test('loads no compiler on a warm run, and follows an edit to a base type', () => {
  const app = appIn(project, 'cache');
  // Every thread loads what --require names.
  app.write({
    'note-compiler.cjs': `
      const fs = require('node:fs');
      const { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => {
        if (String(file).includes('ts-morph/')) fs.writeFileSync('compiler-loaded', '');
        return readFileSync(file, ...rest);
      };`,
  });
  const run = () => {
    app.write({ 'compiler-loaded': undefined });
    const { tests } = runApp(app, SETUP, { NODE_OPTIONS: '--require=./note-compiler.cjs' });
    return { tests, hasCompiled: fs.existsSync(`${app.root}/compiler-loaded`) };
  };

  expect(run()).toEqual({ tests: VERDICTS, hasCompiled: true });
  expect(run()).toEqual({ tests: VERDICTS, hasCompiled: false });
  app.write({ 'src/base.ts': app.read('src/base.ts').replace('close', 'leave') });
  expect(run().tests).toMatchObject({
    'mocks a type with its base': failedWith('expect_close is not a function'),
    'redirects a function': passed,
  });
});

test("follows tsx's --tsconfig, and refreshes traitmock-env.d.ts", () => {
  const app = appIn(project, 'tsconfig');
  app.write({
    'tsconfig.test.json': {
      extends: './tsconfig.json',
      compilerOptions: { paths: { '@base': ['./src/base.ts'] } },
    },
  });
  app.must('traitmock', 'types');
  app.write({
    'src/door.ts': `import type { Base } from '@base';\n/** @mockable */\nexport interface Door extends Base {}`,
    'src/horn.ts': '/** @mockable */\nexport interface Horn { ring(): void }',
    'main.ts': "import { DoorMock } from './src/door.ts'; new DoorMock().allow_close();",
  });
  app.must('tsx', '--tsconfig=tsconfig.test.json', '--import=traitmock/register', 'main.ts');
  expect(app.read('traitmock-env.d.ts')).toContain('HornMock');
});

test('serves a file whose package cannot resolve traitmock', () => {
  const other = createProject({}, []);
  fs.rmSync(other.path('node_modules'), { recursive: true });
  other.write({ 'bell.mts': '/** @mockable */\nexport interface Bell { ring(): void }' });
  const app = appIn(project, 'elsewhere');
  app.write({
    'main.ts': `import { verify } from 'traitmock';
      import { BellMock } from '${other.path('bell.mts')}';
      const bell = new BellMock(); bell.expect_ring(); verify(bell);`,
  });
  expect(app.run('node', ...NODE, 'main.ts').stderr).toContain('BellMock.ring() was expected once');
});

describe('names the cause and the fix of', () => {
  const failureOf = (files: Record<string, string>, ...args: string[]): string => {
    const app = appIn(createProject({}, ['tsx']), 'app');
    app.write(files);
    const { status, stderr } = app.run('node', ...args);
    expect(status).toBe(1);
    return stderr;
  };

  test.each(['mts', 'cts'])('a tag that cannot be honoured, in a .%s file', (ending) => {
    const file = `refused.${ending}`;
    const shown = failureOf(
      { [file]: '\n/** @mockable */\nexport enum Suit { Hearts }' },
      ...NODE,
      file,
    );
    expect(shown).toMatch(new RegExp(`${file}:\\d+:\\d+.*enum.*\\n\\s+\\S`));
    expect(shown).not.toContain('ts-morph');
  });

  test('a tsconfig that cannot be read', () => {
    const files = { 'src/broken/tsconfig.json': '{ "extends": "./gone.json" }' };
    const door = { 'src/broken/door.ts': '/** @mockable */\nexport interface Door {}' };
    expect(failureOf({ ...files, ...door }, ...NODE, 'src/broken/door.ts')).toMatch(/gone\.json/);
  });

  test('TypeScript that nothing compiles', () => {
    const flags = 'typescript' in process.features ? ['--no-experimental-strip-types'] : [];
    expect(failureOf({}, ...flags, '--import=traitmock/register', 'src/clock.ts')).toContain(
      'traitmock/register adds mocks, but compiles no TypeScript. Add --import tsx',
    );
  });

  test("Bun's entry under Node", () => {
    expect(failureOf({}, '--import=traitmock/bun', '-e', '')).toContain(
      'Under Node, use --import traitmock/register',
    );
  });
});
