import { manifest, setUp } from './support';

const withScripts = (scripts: object, packages = {}) => manifest(packages, { scripts });

test.each([
  [{ test: 'npm run unit', unit: 'cross-env A=jest mocha' }, { jest: '30' }, 'mocha'],
  [{ test: 'node ./node_modules/vitest/vitest.mjs' }, { jest: '30' }, 'vitest'],
  [{ test: 'bun run unit', unit: 'jest' }, {}, 'jest'],
  [{ test: 'bun test src' }, { jest: '30' }, 'bun'],
  [{ test: 'tsx --test' }, {}, 'node-test'],
  [{ test: 7, lint: null }, { '@types/bun': '1' }, 'bun'],
])('the runner of %j with %j is %s', (scripts, packages, runner) => {
  expect(setUp(withScripts(scripts, packages)).runner).toBe(runner);
});

test('a runner that is too old for the hook is refused', () => {
  const withJest = (version: string) =>
    setUp({
      ...withScripts({ test: 'react-scripts test' }),
      'node_modules/jest/package.json': { version },
    });
  expect(() => withJest('27.5.1')).toThrow('needs jest 29.7 or later, and 27.5.1 is installed.');
  expect(withJest('29.10.0').runner).toBe('jest');
});

test('a tsc that runs before the tests counts as their check only if it selects them', () => {
  const withCheck = (pretest: string) =>
    setUp({
      ...withScripts({ pretest, test: 'vitest' }),
      'tsconfig.json': { include: ['src'] },
      'tsconfig.test.json': {},
      'test/a.test.ts': '',
    });
  expect(withCheck('tsc').typeCheck).toMatch(/^not checked.*tsc --noEmit -p tsconfig.test.json$/s);
  expect(withCheck('tsc -p tsconfig.test.json')).toMatchObject({
    typeCheck: 'checked by tsc, in the pretest script',
    left: expect.stringContaining('run `traitmock types` ahead of the check in the pretest script'),
  });
});

describe('Vitest', () => {
  const config = (line: string, plugin: string) =>
    `import react from "react-plugin" // ui\n${line}\nexport default defineConfig({\n  plugins: [react()${plugin}],\n})\n`;
  const changed = config('import traitmock from "traitmock/vite"\n', ', traitmock()');

  test('each configuration that a script uses gets the plugin', () => {
    const { written } = setUp({
      ...withScripts({ test: 'vitest run', e2e: 'vitest run --config ./vitest.config.e2e.ts' }),
      'vite.config.ts': config('', ''),
      'vitest.config.e2e.ts': config('', ''),
    });
    expect(written).toEqual({ 'vite.config.ts': changed, 'vitest.config.e2e.ts': changed });
  });

  test('a configuration is created where there is none', () => {
    const { written, typeCheck } = setUp(manifest({ vitest: '4' }));
    expect(written['vitest.config.mts']).toContain('plugins: [traitmock()]');
    expect(typeCheck).toMatch(/^not checked.*traitmock types && tsc --noEmit$/s);
  });

  test('one that merges another needs the plugin in only one of them', () => {
    const merging = "import base from './vite.config';\nexport default mergeConfig(base, {});";
    const files = { ...manifest({ vitest: '4' }), 'vitest.config.ts': merging };
    expect(setUp({ ...files, 'vite.config.ts': changed }).left).not.toContain('plugins');
    expect(setUp({ ...files, 'vite.config.ts': config('', '') }).left).toContain(
      "In vitest.config.ts, add `import traitmock from 'traitmock/vite';`",
    );
  });
});

describe('Angular', () => {
  const workspace = (test: object, root = '') => ({
    ...withScripts({ test: 'ng test' }, { vitest: '4' }),
    'angular.json': { projects: { app: { root, architect: { test } } } },
  });
  const builder = '@angular/build:unit-test';

  test('`ng test` gets generated files and a set-up file', () => {
    const done = setUp({
      ...workspace({ builder, options: { setupFiles: ['mine.ts'] } }, 'apps/a'),
      'apps/a/tsconfig.spec.json': { include: ['src/**/*.spec.ts'] },
    });
    expect(done).toMatchObject({ mockImport: './greeter.mock', typeCheck: 'checked by `ng test`' });
    expect(done.written['apps/a/traitmock-setup.ts']).toContain("import 'traitmock/vitest';");
    expect(done.json('angular.json').projects.app.architect.test.options).toEqual({
      setupFiles: ['mine.ts', 'apps/a/traitmock-setup.ts'],
    });
    expect(done.json('apps/a/tsconfig.spec.json').include).toContain('traitmock-setup.ts');
    expect(done.json('package.json').scripts.pretest).toBe('traitmock generate');
  });

  test("a file of the set-up file's name is not overwritten", () => {
    const done = setUp({ ...workspace({ builder }), 'traitmock-setup.ts': 'mine();' });
    expect(done.written).not.toHaveProperty(['traitmock-setup.ts']);
    expect(done.left).toContain("In traitmock-setup.ts, add `import 'traitmock/vitest';`.");
  });

  test.each([
    { builder: '@angular/build:karma' },
    { builder, options: { runner: 'karma' } },
    { builder, options: { browsers: ['chromium'] } },
  ])('%j is refused, because it needs a browser', (target) => {
    expect(() => setUp(workspace(target))).toThrow('runs these tests in a browser');
  });
});

describe('node:test', () => {
  const BOTH = '--import traitmock/register --import traitmock/node-test --test';
  const HOOK = '--import traitmock/node-test --test';

  test.each([
    ['node --import tsx --test "src/**/*.test.ts"', BOTH, 'the loader, with tsx', './greeter'],
    ['tsx --test', BOTH, 'the loader, with tsx', './greeter'],
    ['node --test', BOTH, "the loader, with Node's type stripping", './greeter.ts'],
    ['tsc --noEmit && node --test src/*.test.ts', BOTH, 'type stripping', './greeter.ts'],
    ['tsc && node --test dist', HOOK, 'compiled JavaScript', './greeter.mock'],
    ['npm run build && node --test', HOOK, 'compiled JavaScript', './greeter.mock'],
    ['node -r ts-node/register --test a.ts', HOOK, 'ts-node compiles', './greeter.mock'],
    [`echo "$& ' --test" && tsx --test a && tsx --test b`, BOTH, 'with tsx', './greeter'],
  ])('%s', (test, flags, route, mockImport) => {
    const done = setUp(withScripts({ build: 'tsc', test }));
    expect(done.json('package.json').scripts.test).toBe(test.replace(/--test(?!")/g, flags));
    expect(done).toMatchObject({ route: expect.stringContaining(route), mockImport });
  });

  test('a build with the plugin for tspc needs only the hook', () => {
    const plugins = [{ transform: 'traitmock/transformer', transformProgram: true }];
    const done = setUp({
      ...withScripts({ test: 'tspc && node --test out' }),
      'tsconfig.json': { compilerOptions: { plugins } },
    });
    expect(done.json('package.json').scripts).toEqual({ test: `tspc && node ${HOOK} out` });
  });

  test('it says so if this Node cannot strip types', () => {
    const strips = Boolean((process.features as { typescript?: unknown }).typescript);
    const { left } = setUp(withScripts({ test: 'node --test' }));
    expect(left.includes('Use Node 22.18 or later, or install tsx')).toBe(!strips);
  });
});

describe('Mocha', () => {
  const mocha = manifest({ mocha: '11' });
  const BOTH = ['traitmock/register', 'traitmock/mocha'];

  test('with tsx it requires the loader and the hook', () => {
    const { written } = setUp({ ...mocha, '.mocharc.json': '{ "require": "tsx" }' });
    expect(written['.mocharc.json']).toBe(
      '{ "require": ["tsx", "traitmock/register", "traitmock/mocha"] }',
    );
  });

  test('beside YAML they go in package.json, whose list Mocha adds', () => {
    const done = setUp({ ...mocha, '.mocharc.yml': 'import: tsx\n' });
    expect(done.json('package.json').mocha).toEqual({ require: BOTH });
  });

  test.each([
    [{ extension: ['ts', 'tsx'] }, "Node's type stripping", 'not checked'],
    [{ spec: 'src/**/*.test.ts' }, "Node's type stripping", 'not checked'],
    [{ require: ['ts-node/register'] }, 'ts-node compiles', 'checked by ts-node'],
    [{ require: ['ts-node/register/transpile-only'] }, 'ts-node compiles', 'not checked'],
    [{ spec: 'dist' }, 'compiled JavaScript', 'not checked'],
  ])('%j', (options, route, typeCheck) => {
    const done = setUp({ ...mocha, '.mocharc.json': options });
    expect(done.route).toContain(route);
    expect(done.typeCheck).toMatch(new RegExp(`^${typeCheck}`));
  });

  test.each([
    ['my app', 'traitmock generate -p "my app/tsconfig.json"', false],
    ['$app', "traitmock generate -p '$app/tsconfig.json'", true],
  ])('the pretest script quotes the folder %s', (folder, pretest, warns) => {
    const done = setUp({ ...mocha, [`${folder}/tsconfig.json`]: {} }, { project: folder });
    expect(done.json('package.json').scripts).toEqual({ pretest });
    expect(done.left.includes('suits both sh and cmd.exe')).toBe(warns);
  });
});

describe('Bun', () => {
  const bun = withScripts({ test: 'bun test' });

  test.each([
    [undefined, '[test]\npreload = ["traitmock/bun"]\n'],
    ['preload = ["a"]', 'preload = ["a"]\n\n[test]\npreload = ["traitmock/bun"]\n'],
    [
      '[test] # t\r\n[run]\r\npreload = []',
      '[test] # t\r\npreload = ["traitmock/bun"]\r\n[run]\r\npreload = []',
    ],
    ['[test]\npreload = "./$&.ts" # a', '[test]\npreload = ["traitmock/bun", "./$&.ts"] # a'],
    ['[test]\npreload = [ ]', '[test]\npreload = ["traitmock/bun"]'],
    ['[test]\npreload = [\n  "a",\n]', '[test]\npreload = [\n  "traitmock/bun",\n  "a",\n]'],
  ])('bunfig.toml gains the preload: %j', (before, after) => {
    expect(setUp({ ...bun, 'bunfig.toml': before }).written).toEqual({ 'bunfig.toml': after });
  });

  test('a table that is written another way is left to the user', () => {
    const { written, left } = setUp({ ...bun, 'bunfig.toml': 'test.preload = ["a"]' });
    expect(written).toEqual({});
    expect(left).toContain('In bunfig.toml, add "traitmock/bun" to the preload list');
  });
});
