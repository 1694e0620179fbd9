import { manifest, setUp } from './support';

const TOOLS = { traitmock: '*', jest: '30', '@types/jest': '30', typescript: '6.0' };
const CHECKING = { ...TOOLS, 'ts-jest': '29.4', 'ts-patch': '3.3' };
const OURS = 'traitmock/jest-transformer';
const IMPORT = "import { withMocks } from 'traitmock/jest-config';";
const REQUIRE = "const { withMocks } = require('traitmock/jest-config');";
const ISOLATED = { 'tsconfig.json': { compilerOptions: { isolatedModules: true } } };

describe('the preset', () => {
  test('takes over each configuration that a script names, as in a Nest project', () => {
    const transform = { '^.+\\.(t|j)s$': 'ts-jest' };
    const scripts = {
      test: 'jest',
      e2e: 'node --experimental-vm-modules ./node_modules/jest/bin/jest.js --config "./e2e tests/jest.json"',
      other: 'jest -c $CONFIG',
    };
    const done = setUp({
      ...manifest(CHECKING, { scripts, jest: { rootDir: 'src', transform } }),
      'e2e tests/jest.json': { transform },
    });
    const expected = { preset: 'traitmock', transform: { '^.+\\.(t|j)s$': OURS } };
    expect(done.json('package.json').jest).toEqual({ rootDir: 'src', ...expected });
    expect(done.json('e2e tests/jest.json')).toEqual(expected);
    expect(done.left).toContain('The other script gives jest the configuration $CONFIG, which is');
  });

  test('keeps the options of ts-jest', () => {
    const config = (preset: string, transformer: string) =>
      `export default {\n  preset: '${preset}', // why\n  transform: { x: ['${transformer}', { a: 1 }] },\n};\n`;
    const { written } = setUp({
      ...manifest(TOOLS),
      'jest.config.ts': config('ts-jest', 'ts-jest'),
    });
    expect(written['jest.config.ts']).toBe(config('traitmock', OURS));
  });

  test('is chosen although a comment or an entry for other files names another compiler', () => {
    const text = `// not swc\nmodule.exports = { preset: 'ts-jest', transform: { '\\\\.js$': 'babel-jest' } };`;
    const { written } = setUp({ ...manifest(TOOLS), 'jest.config.js': text });
    expect(written['jest.config.js']).toBe(text.replace("'ts-jest'", "'traitmock'"));
  });

  test('asks for no other TypeScript than the old one that is there', () => {
    const done = setUp(manifest({ ...TOOLS, typescript: '5.2.2' }));
    expect(done.left).toBe('Run: npm install -D ts-patch@3 ts-jest');
  });

  test('needs nothing more on TypeScript 7, where it checks no types', () => {
    const done = setUp(manifest({ ...TOOLS, typescript: '7.1.0' }));
    expect(done.json('package.json').jest).toEqual({ preset: 'traitmock' });
    expect(done.left).not.toContain('Run:');
    expect(done.typeCheck).toBe(
      'not checked, because the check needs TypeScript 5.2 to 6, and this is 7.1.0.\n' +
        '  To check them, have the pretest script run: traitmock types && tsc --noEmit',
    );
  });
});

describe('withMocks', () => {
  test.each([
    [
      'jest.config.ts',
      "import nextJest from 'next/jest.js'; // why\n\nconst config = {};\n\nexport default nextJest({ dir: './' })(config);\n",
      `import nextJest from 'next/jest.js'; // why\n${IMPORT}\n\nconst config = {};\n\nexport default withMocks(nextJest({ dir: './' })(config));\n`,
    ],
    [
      'jest.config.js',
      "const base = require('../base');\nmodule.exports = { ...base, preset: 'ts-jest' };",
      `const base = require('../base');\n${REQUIRE}\nmodule.exports = withMocks({ ...base, preset: 'ts-jest' });`,
    ],
    [
      'jest.config.js',
      "#!/usr/bin/env node\n'use strict';\n// @ts-check\n/** @type {C} */\nmodule.exports = { preset: '../../jest.preset.js' };",
      `#!/usr/bin/env node\n'use strict';\n// @ts-check\n${REQUIRE}\n\n/** @type {C} */\nmodule.exports = withMocks({ preset: '../../jest.preset.js' });`,
    ],
    [
      'jest.config.mjs',
      "// Licence\r\n\r\nexport default { transform: { ts$: '@swc/jest' } };",
      `// Licence\r\n\r\n${IMPORT}\r\n\r\nexport default withMocks({ transform: { ts$: '@swc/jest' } });`,
    ],
    [
      'jest.config.cjs',
      "module.exports = async () => ({ projects: [{ transform: { ts$: require.resolve('x') } }] });",
      `${REQUIRE}\n\nmodule.exports = withMocks(async () => ({ projects: [{ transform: { ts$: require.resolve('x') } }] }));`,
    ],
  ])('wraps what %s exports: %j', (name, before, after) => {
    const done = setUp({ ...manifest(TOOLS), [name]: before });
    expect(done).toMatchObject({ route: 'withMocks', mockImport: './greeter' });
    expect(done.written).toEqual({ [name]: after });
  });

  test('wraps a configuration that leaves TypeScript to Babel by default', () => {
    const files = { '.babelrc': {}, 'jest.config.js': 'module.exports = {};' };
    const done = setUp({ ...manifest(TOOLS), ...files });
    expect(done.written['jest.config.js']).toContain('module.exports = withMocks({});');
    expect(done.typeCheck).toMatch(/^not checked, .* swc and Babel check none/);
    expect(done.left).not.toContain('ts-patch');
  });

  test.each([
    'export default async function config() { return {}; }',
    'module.exports = { ...base }; module.exports.bail = true;',
    'const withMocks = 1; module.exports = { ...base };',
    'module.exports = { ',
  ])('is left to the user in %j', (text) => {
    const { written, left } = setUp({ ...manifest(TOOLS), 'jest.config.js': text });
    expect(written).toEqual({});
    expect(left).toContain("In jest.config.js, import { withMocks } from 'traitmock/jest-config',");
  });

  test('does not reach projects that have files of their own, and says so', () => {
    const leftWith = (project: string) =>
      setUp({
        ...manifest(TOOLS),
        'jest.config.js': `module.exports = { projects: [${project}] };`,
      }).left;
    expect(leftWith("'packages/*'")).toContain('each entry of `projects` in jest.config.js apart');
    expect(leftWith('{}')).not.toContain('projects');
  });

  test('goes round next/jest in a Next project that has no configuration yet', () => {
    const done = setUp(manifest({ ...TOOLS, next: '16', 'jest-environment-jsdom': '30' }));
    expect(done.written['jest.config.mjs']).toContain(
      "withMocks(nextJest({ dir: './' })({ testEnvironment: 'jsdom' }))",
    );
    expect(done.json('package.json').scripts).toEqual({ test: 'jest' });
  });
});

describe('options in JSON', () => {
  const jestAfter = (jest: object, rest = {}) =>
    setUp(manifest(TOOLS, { jest, ...rest })).json('package.json').jest;
  const setupFilesAfterEnv = ['traitmock/jest'];

  test('another transformer becomes an option of ours, with its own options', () => {
    const swc = ['@swc/jest', { jsc: { target: 'es2022' } }];
    expect(jestAfter({ transform: { '\\.css$': 'css', '\\.ts$': swc, '\\.tsx$': 'b' } })).toEqual({
      transform: {
        '\\.css$': 'css',
        '\\.ts$': [OURS, { transformer: swc }],
        '\\.tsx$': [OURS, { transformer: 'b' }],
      },
      setupFilesAfterEnv,
    });
  });

  test('so does Babel, where it compiles by default', () => {
    expect(jestAfter({}, { babel: {} })).toEqual({
      transform: { '\\.[jt]sx?$': [OURS, { transformer: 'babel-jest' }] },
      setupFilesAfterEnv,
    });
  });

  test('a preset of ts-jest that compiles JavaScript stays', () => {
    const preset = 'ts-jest/presets/js-with-ts';
    const transform = { '\\.[cm]?tsx?$': OURS };
    expect(jestAfter({ preset })).toEqual({ preset, transform, setupFilesAfterEnv });
  });

  test('another preset stays, with generated files', () => {
    const jest = { preset: 'jest-expo', setupFilesAfterEnv: ['./mine'] };
    const done = setUp(manifest(TOOLS, { jest, type: 'module', scripts: { pretest: 'lint' } }));
    expect(done.json('package.json').jest).toEqual({
      ...jest,
      setupFilesAfterEnv: ['./mine', 'traitmock/jest'],
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
    });
    expect(done.json('package.json').scripts).toEqual({ pretest: 'lint' });
    expect(done.route).toContain('to jest.config.js, inside withMocks()');
    expect(done.left).toContain('add `traitmock generate` to the pretest script.');
    expect(done.left).toContain(
      'tsconfig.json compiles the .mock.ts files, which import traitmock.',
    );
  });

  test('a project that uses generated files keeps to them', () => {
    const jest = { transform: { ts$: '@swc/jest' }, setupFilesAfterEnv };
    const done = setUp(manifest(TOOLS, { jest, scripts: { pretest: 'traitmock generate' } }));
    expect(done).toMatchObject({ mockImport: './greeter.mock' });
    expect(done.written).toEqual({});
  });
});

describe('the type check', () => {
  const withOptions = (options: object, tools: object = CHECKING) =>
    manifest(tools, { jest: { transform: { ts$: ['ts-jest', options] } } });

  test.each([
    [withOptions({}), /^checked as the tests run$/],
    [withOptions({}, TOOLS), /^checked as the tests run, once the packages below are installed$/],
    [withOptions({ diagnostics: false }), /package.json turns diagnostics off.*remove that/s],
    [
      { ...withOptions({}), ...ISOLATED },
      /tsconfig.json sets isolatedModules.*option: \["traitmock\/jest-transformer", { "tsconfig": { "isolatedModules": false } }\]/s,
    ],
    [{ ...withOptions({ tsconfig: { isolatedModules: false } }), ...ISOLATED }, /^checked/],
    [{ ...withOptions({ tsconfig: '<rootDir>/t.json' }), ...ISOLATED, 't.json': {} }, /^checked/],
    [
      { ...manifest(CHECKING), 'jest.config.js': "module.exports = require('../base');" },
      /^checked as the tests run, provided that what jest.config.js inherits is ts-jest$/,
    ],
    [
      manifest({ ...TOOLS, typescript: '7' }, { scripts: { pretest: 'tsc', test: 'jest' } }),
      /^checked by tsc, in the pretest script$/,
    ],
  ])('of %j is described', (files, description) => {
    expect(setUp(files).typeCheck).toMatch(description);
  });

  test('is turned on in a new set-up, despite isolatedModules', () => {
    const done = setUp({ ...manifest(CHECKING), ...ISOLATED });
    expect(done.typeCheck).toBe('checked as the tests run');
    expect(done.json('package.json').jest.transform).toEqual({
      '\\.[cm]?tsx?$': [OURS, { tsconfig: { isolatedModules: false } }],
    });
  });

  test('needs a ts-patch and a ts-jest that fit', () => {
    const tools = { ...TOOLS, typescript: '5.9', 'ts-patch': '4', 'ts-jest': '29.1' };
    expect(setUp(manifest(tools)).left).toBe('Run: npm install -D ts-patch@3 ts-jest@29');
  });
});
