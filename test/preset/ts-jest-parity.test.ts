import { createProject, failedWith, leanProject, passed } from '../support';
import { greeter, greeterTest, tsconfig } from './sources';

jest.setTimeout(300_000);

const AS_TS_JEST = ['--preset=ts-jest'];

test('what passes the type check of ts-jest passes that of the preset', () => {
  const project = createProject(
    {
      'tsconfig.json': tsconfig({ target: 'esnext', module: 'commonjs', types: [] }),
      // Jest's own declarations ask for the library of `using`.
      'globals.d.ts': 'declare const test: any, expect: any;',
      'greeter.ts': greeter,
      'regex.test.ts':
        "export {}; test('regex', () => expect(/[\\p{L}--[a-z]]/v.test('A')).toBe(true));",
      'generator.test.ts': `import './greeter';
      const done = async () => ({ done: true as const, value: undefined });
      const empty: AsyncGenerator<number, void> = { next: done, return: done, throw: done, [Symbol.asyncIterator]: () => empty };
      test('generator', () => expect(empty).toBeDefined());`,
    },
    ['typescript', 'ts-patch', 'ts-jest', 'jest'],
  );
  const verdicts = { regex: passed, generator: passed };
  expect(project.jest(AS_TS_JEST).tests).toEqual(verdicts);

  project.write({
    'using.test.ts': greeterTest('using'),
    'pool.ts': '/** @mockable */ export interface Pool { take(): Disposable }',
    'wrong.test.ts': "import { PoolMock } from './pool'; new PoolMock().allow_take().returns({});",
  });
  const { tests, files } = project.jest();
  expect(tests).toEqual({ ...verdicts, using: passed });
  expect(files['wrong.test.ts']).toEqual(failedWith('Symbol.dispose'));
});

test('under nodenext, import() loads an ES module, and TS_JEST is set, cold and warm', () => {
  const project = leanProject({
    'tsconfig.json': tsconfig({ module: 'nodenext', isolatedModules: true }),
    'node_modules/modern/package.json': { type: 'module', exports: './index.js' },
    'node_modules/modern/index.js': 'export const answer = await 42;',
    'a.test.ts': `test('import', async () => expect((await import('modern')).answer).toBe(42));
      test('environment', () => expect(process.env.TS_JEST).toBe('1'));`,
  });
  for (const args of [AS_TS_JEST, [], []]) {
    const { tests } = project.jest(args, { NODE_OPTIONS: '--experimental-vm-modules' });
    expect(tests).toEqual({ import: passed, environment: passed });
  }
});

test('an AST transformer has a Program though there is no type check', () => {
  const transform = (name: string) => ({
    '\\.ts$': [name, { astTransformers: { before: ['./ast.js'] } }],
  });
  const project = leanProject({
    'tsconfig.json': tsconfig({ module: 'nodenext', isolatedModules: true }),
    'ast.js': `module.exports = { name: 'ast', version: 1, factory: ({ program }) => () => (file) => {
      const checker = program.getTypeChecker();
      console.log(checker.typeToString(checker.getTypeAtLocation(file.statements[0].declarationList.declarations[0])));
      return file;
    } };`,
    'a.test.ts': "const seven = 7; test('a', () => {});",
  });
  for (const name of ['ts-jest', 'traitmock/jest-transformer']) {
    project.write({ 'package.json': { jest: { transform: transform(name) } } });
    expect(project.jest()).toMatchObject({ status: 0, stdout: '7\n' });
  }
});

test('a script that runs Jest again with runCLI gets the mocks as they are then', () => {
  const project = leanProject({
    'tsconfig.json': tsconfig({ isolatedModules: true }),
    'base.ts': 'export interface Base { load(): void }',
    'store.ts': "import type { Base } from './base'; /** @mockable */ export type Store = Base;",
    'a.test.ts': `import { StoreMock } from './store';
      test('a', () => void process.stdout.write(['load', 'save'].filter((name) => name in new StoreMock()) + ';'));`,
    'twice.js': `const run = () => require('jest').runCLI({ runInBand: true, watchman: false, cacheDirectory: __dirname + '.cache' }, ['.']);
      run().then(() => require('fs').writeFileSync('base.ts', 'export interface Base { save(): void }')).then(run);`,
  });
  expect(project.run('node', ['twice.js']).stdout).toBe('load;save;');
});
