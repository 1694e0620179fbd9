import { createProject, failedWith, type Files, passed } from '../support';
import { GREETER, project, snapshot, traitmock } from './support';

jest.setTimeout(240_000);

const manifest = (devDependencies: object, rest = {}) => ({
  'package.json': { devDependencies, ...rest },
});
const JEST = { jest: '^30', typescript: '^6' };

/** Runs init twice, and gives the first run's words and files. */
function init(files: Files) {
  const where = project({ 'tsconfig.json': {}, 'greeter.ts': GREETER, ...files });
  const { status, output } = traitmock(where, 'init');
  const after = snapshot(where);
  expect([status, output]).toEqual([0, expect.any(String)]);
  expect(traitmock(where, 'init').stdout).toContain('Nothing needed changing.');
  expect(snapshot(where)).toEqual(after);
  return { output, files: after, manifest: JSON.parse(after['package.json']!) };
}

test("takes over from ts-jest's own starter configuration, and then the tests run", () => {
  const where = createProject({
    ...manifest(JEST),
    'tsconfig.json': { include: ['src'] },
    'jest.config.js': `const { createDefaultPreset } = require("ts-jest");

const tsJestTransformCfg = createDefaultPreset().transform;

module.exports = {
  testEnvironment: "node",
  transform: {
    ...tsJestTransformCfg,
  },
};`,
    'src/greeter.ts': GREETER,
    'src/greeter.test.ts': `import { GreeterMock } from './greeter';
      test('met', () => { const g = new GreeterMock(); g.expect_greet('a').returns(''); g.greet('a'); });
      test('unmet', () => { new GreeterMock().expect_greet('a'); });`,
  });
  const before = snapshot(where);
  expect(traitmock(where, 'init --dry-run').stdout).toMatch(/Would do:.*write src\/traitmock-env/s);
  expect(snapshot(where)).toEqual(before);
  expect(traitmock(where, 'init')).toMatchObject({ status: 0, stderr: '' });
  expect(where.jest().tests).toEqual({ met: passed, unmet: failedWith('greet') });
});

test('Jest: adds the preset to package.json in its own style, and names what to install', () => {
  const { output, files } = init({
    'package.json': '{\n\t"devDependencies": {\n\t\t"jest": "30",\n\t\t"prettier": "3"\n\t}\n}\n',
    'pnpm-lock.yaml': '',
  });
  expect(files['package.json']).toContain('\t},\n\t"jest": {\n\t\t"preset": "traitmock"\n\t}\n}\n');
  expect(files['.prettierignore']).toBe('traitmock-env.d.ts\n');
  expect(files['traitmock-env.d.ts']).toContain('GreeterMock');
  expect(output).toContain('In tsconfig.json, add "jest" to compilerOptions.types');
  expect(output).toContain('Run: pnpm add -D @types/jest typescript@6 ts-patch@3 ts-jest');
});

test('Jest: keeps the options of ts-jest', () => {
  const config = (preset: string, transformer: string) =>
    `export default {\n  preset: '${preset}', // why\n  transform: { x: ['${transformer}', { a: 1 }] },\n};\n`;
  const { files } = init({ ...manifest(JEST), 'jest.config.ts': config('ts-jest', 'ts-jest') });
  expect(files['jest.config.ts']).toBe(config('traitmock', 'traitmock/jest-transformer'));
});

test('Jest: prints the line when it cannot be sure', () => {
  const text = "module.exports = { ...require('./base') };";
  const { output, files } = init({ ...manifest(JEST), 'jest.config.js': text });
  expect(files['jest.config.js']).toBe(text);
  expect(output).toContain("In jest.config.js, set in Jest's options: preset: 'traitmock'");
});

test('Jest on TypeScript 7: generated files, kept out of the build', () => {
  const done = init({
    ...manifest({ ...JEST, typescript: '^7.0.0' }, { type: 'module' }),
    'tsconfig.build.json': '{\n  // production\n  "exclude": ["**/*.test.ts"],\n}',
  });
  expect(done.output).toContain(
    'Route: generated files, because TypeScript 7 loads no transformers',
  );
  expect(done.manifest.scripts).toEqual({ pretest: 'traitmock generate' });
  expect(done.manifest.jest).toEqual({
    transform: { '\\.[cm]?tsx?$': '@swc/jest' },
    setupFilesAfterEnv: ['traitmock/jest'],
    moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  });
  expect(done.files['greeter.mock.ts']).toContain('GreeterMock');
  expect(done.files['tsconfig.build.json']).toBe(
    '{\n  // production\n  "exclude": ["**/*.test.ts", "**/*.mock.*ts"],\n}',
  );
});

test('Jest with another preset: generated files, and the preset stays', () => {
  const jest = { preset: 'jest-expo', setupFilesAfterEnv: ['./mine'] };
  const done = init(manifest(JEST, { jest, scripts: { pretest: 'lint' } }));
  expect(done.manifest.jest).toEqual({ ...jest, setupFilesAfterEnv: ['./mine', 'traitmock/jest'] });
  expect(done.manifest.scripts).toEqual({ pretest: 'lint' });
  expect(done.output).toContain('add `traitmock generate` to the pretest script.');
  expect(done.output).toContain(
    'tsconfig.json compiles the .mock.ts files, which import traitmock.',
  );
});

test('Vitest: adds the plugin, or a configuration', () => {
  const config = (line: string, plugin: string) =>
    `import react from "react-plugin" // ui\n${line}\nexport default defineConfig({\n  plugins: [react()${plugin}],\n})\n`;
  const vitest = manifest({ ...JEST, vitest: '4' }, { scripts: { test: 'vitest run' } });
  expect(init({ ...vitest, 'vite.config.ts': config('', '') }).files['vite.config.ts']).toBe(
    config('import traitmock from "traitmock/vite"\n', ', traitmock()'),
  );
  expect(init(vitest).files['vitest.config.mts']).toContain('plugins: [traitmock()]');
});

test('Mocha and node:test: generated files and the hook', () => {
  const mocha = init({ ...manifest({ mocha: '11' }), '.mocharc.json': '{ "require": "tsx" }' });
  expect(mocha.files['.mocharc.json']).toBe('{ "require": ["tsx", "traitmock/mocha"] }');
  const node = init(manifest({}, { scripts: { test: 'tsc && node --test dist' } }));
  expect(node.manifest.scripts.test).toBe('tsc && node --import traitmock/node-test --test dist');
});

test('refuses a package.json that it cannot read', () => {
  expect(traitmock(project({ 'package.json': '{ "a": 1, }' }), 'init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('package.json is not valid JSON.'),
  });
});
