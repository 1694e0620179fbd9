import { createProject, failedWith, leanProject, passed, type Files } from '../support';
import { greeter, tsconfig } from './sources';

jest.setTimeout(300_000);

const config = (argument: string) =>
  `const { withMocks } = require('traitmock/jest-config'); module.exports = withMocks(${argument});`;

const FILES: Files = {
  'package.json': {},
  'greeter.ts': greeter,
  'a.test.ts': `import { GreeterMock } from './greeter';
    test('met', () => { const mock = new GreeterMock(); mock.expect_greet('Jane').returns('Hi'); mock.greet('Jane'); });
    test('unmet', () => { new GreeterMock().expect_greet('Joan').returns('Hi'); });`,
};
const VERDICTS = { met: passed, unmet: failedWith(/greet\("Joan"\)[^]*a\.test\.ts:3/) };

test('it keeps an async function, and wraps the transformer and set-up files of another preset', () => {
  const files = {
    ...FILES,
    'jest.config.js': config(
      "async () => ({ preset: 'shared', setupFilesAfterEnv: ['./own.js'] })",
    ),
    'node_modules/shared/jest-preset.js': `module.exports = {
      transform: { '\\\\.ts$': [require.resolve('./marking.js'), { mark: 'theirs' }] },
      setupFilesAfterEnv: [require.resolve('./set-up.js')] };`,
    'node_modules/shared/marking.js': `const swc = require('@swc/jest').createTransformer();
      exports.process = (source, path, context) =>
        swc.process(source.replace('MARK', context.transformerConfig.mark), path, context);`,
    'node_modules/shared/set-up.js': "globalThis.order = ['preset'];",
    'own.js': "order.push('own');",
    'script.test.ts': `/** @mockable */ interface Own { go(): void }
      test('script', () => expect([...order, 'MARK', typeof OwnMock]).toEqual(['preset', 'own', 'theirs', 'function']));`,
    'refused.test.ts': '\n/** @mockable */ export enum Colour {}',
  };
  const run = createProject(files, ['jest', '@swc/jest']).jest();
  expect(run.tests).toEqual({ ...VERDICTS, script: passed });
  expect(run.files['refused.test.ts']).toEqual(failedWith('refused.test.ts:2:5 - error TS77007'));
});

test("it takes inline projects, and Jest's default transformer", () => {
  const files = {
    ...FILES,
    'jest.config.js': config('Promise.resolve({ projects: [{}] })'),
    '.babelrc': {
      presets: ['@babel/preset-typescript'],
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    },
  };
  const packages = ['jest', '@babel/preset-typescript', '@babel/plugin-transform-modules-commonjs'];
  expect(createProject(files, packages).jest().tests).toEqual(VERDICTS);
});

test('over ts-jest, types are still checked', () => {
  const files = {
    ...FILES,
    'tsconfig.json': tsconfig(),
    'jest.config.js': config("{ preset: 'ts-jest' }"),
    'wrong.test.ts': "import { GreeterMock } from './greeter'; new GreeterMock().allow_greet(7);",
  };
  const run = leanProject(files).jest();
  expect(run.tests).toEqual(VERDICTS);
  expect(run.files['wrong.test.ts']).toEqual(failedWith('TS2345'));
});

test.each([
  ["withMocks('jest.config.js')", 'withMocks takes a Jest configuration'],
  ["withMocks({ preset: 'absent' })", 'withMocks cannot find the preset absent'],
  ['create({ transformer: 7 })', "cannot use these options. Write { transformer: '@swc/jest' }"],
  [
    "create({ transformer: 'a', diagnostics: false })",
    'the option "diagnostics" beside "transformer"',
  ],
  [
    "create({ transformer: 'absent' }).process('', 'a.ts', context)",
    'The transformer absent was not found',
  ],
  [
    "create({ transformer: 'commander' }).process('', 'a.ts', context)",
    'commander is not a transformer',
  ],
])('%s is refused', (call, message) => {
  const script = `const { withMocks } = require('traitmock/jest-config');
    const { createTransformer: create } = require('traitmock/jest-transformer');
    const context = { config: { rootDir: process.cwd() } };
    try { ${call} } catch (error) { console.log(error.message) }`;
  expect(createProject({}, []).run('node', ['-e', script]).output).toContain(message);
});
