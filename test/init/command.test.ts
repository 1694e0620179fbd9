import { failedWith, type Files, leanProject, passed } from '../support';
import { traitmock } from '../support/traitmock';
import { GREETER, project, snapshot } from '../cli/support';
import { manifest } from './support';

jest.setTimeout(240_000);

const JEST = { jest: '^30', typescript: '^6' };

/** Runs init twice, and gives the first run's words and files. */
function init(files: Files) {
  const where = project({ 'tsconfig.json': {}, 'greeter.ts': GREETER, ...files });
  const { status, output } = traitmock(where, 'init');
  const after = snapshot(where);
  expect([status, output]).toEqual([0, expect.any(String)]);
  expect(traitmock(where, 'init').stdout).toContain('Nothing needed changing.');
  expect(snapshot(where)).toEqual(after);
  return { output, files: after };
}

test("takes over from ts-jest's own starter configuration, and then the tests run", () => {
  const where = leanProject({
    ...manifest(JEST),
    'tsconfig.json': { compilerOptions: { lib: ['es2022'] }, include: ['src'] },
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
  expect(where.run('traitmock', ['init', '--dry-run']).stdout).toMatch(
    /Would do:.*write src\/traitmock-env/s,
  );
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

const verdictTests = (head = '') => `${head}import { GreeterMock } from './greeter';
  it('met', () => { const g = new GreeterMock(); g.expect_greet('a').returns(''); g.greet('a'); });
  it('unmet', () => { new GreeterMock().expect_greet('b'); });`;

test('a transform from a shared configuration still compiles, now with mocks', () => {
  const where = project(
    {
      ...manifest(JEST),
      'shared.js': "module.exports = { transform: { '\\\\.ts$': '@swc/jest' } };",
      'jest.config.js': "module.exports = { ...require('./shared'), bail: false };",
      'greeter.ts': GREETER,
      'greeter.test.ts': verdictTests(),
    },
    ['jest', '@swc/jest'],
  );
  expect(traitmock(where, 'init').stdout).toContain('Route: withMocks\nTypes: not checked');
  expect(where.jest().tests).toEqual({ met: passed, unmet: failedWith('greet("b")') });
});

test.each([
  ['mocha', 'mocha --reporter tap', ''],
  ['node-test', 'tsx --test --test-reporter tap a.test.ts', "import { it } from 'node:test';"],
])('%s with tsx takes the loader, and then the tests run', (runner, test, head) => {
  const where = project(
    {
      ...manifest({}, { scripts: { test } }),
      '.mocharc.yml': 'require: [tsx]\nspec: a.test.ts\n',
      'greeter.ts': GREETER,
      'a.test.ts': verdictTests(head),
    },
    ['mocha', 'tsx'],
  );
  expect(traitmock(where, 'init').stdout).toMatch(new RegExp(`${runner}.*\\nRoute: the loader`));
  // Mocha resolves --require from its own folder, which here is only linked.
  const { output } = where.run('npm', ['test'], { NODE_PATH: where.path('node_modules') });
  expect(output).toMatch(/^ok 1\W+met$[^]*^not ok 2\W+unmet$[^]*greet\("b"\)/m);
});

test('generated files: writes them, and a pretest script that runs from an odd folder', () => {
  const folder = "it's (my) app & more";
  const where = project({
    ...manifest({ mocha: '11' }),
    [`${folder}/tsconfig.json`]: { compilerOptions: { lib: ['es5'] } },
    [`${folder}/greeter.ts`]: GREETER,
  });
  expect(where.run('traitmock', ['init', '-p', folder]).stdout).toMatch(
    /^Route: generated files.*\nTypes: not checked[^]*wrote it's .*greeter.mock.ts[^]*'.\/greeter.mock'/m,
  );
  expect(where.run('npm', ['run', '-s', 'pretest']).output).toBe('1 mock in 1 file, up to date.\n');
});

test('refuses a package.json that it cannot read', () => {
  expect(traitmock(project({ 'package.json': '{ "a": 1, }' }), 'init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('package.json is not valid JSON.'),
  });
});
