import { createProject, failedWith, passed } from '../support';
import { greeter, greeterTest, tsconfig } from './sources';

jest.setTimeout(300_000);

const AS_TS_JEST = ['--preset=ts-jest'];

test('what passes the type check of ts-jest passes that of the preset', () => {
  const project = createProject(
    {
      'tsconfig.json': tsconfig({ target: 'esnext', module: 'commonjs', types: ['jest'] }),
      'greeter.ts': greeter,
      'regex.test.ts':
        "export {}; test('regex', () => expect(/[\\p{L}--[a-z]]/v.test('A')).toBe(true));",
      'generator.test.ts': `import './greeter';
      const done = async () => ({ done: true as const, value: undefined });
      const empty: AsyncGenerator<number, void> = { next: done, return: done, throw: done, [Symbol.asyncIterator]: () => empty };
      test('generator', () => expect(empty).toBeDefined());`,
    },
    ['typescript', 'ts-patch', 'ts-jest', 'jest', '@types/jest'],
  );
  const verdicts = { regex: passed, generator: passed };
  expect(project.jest(AS_TS_JEST).tests).toEqual(verdicts);

  project.write({
    'using.test.ts': greeterTest('using'),
    'wrong.test.ts': 'export const notDisposable: Disposable = {};',
  });
  const { tests, files } = project.jest();
  expect(tests).toEqual({ ...verdicts, using: passed });
  expect(files['wrong.test.ts']).toEqual(failedWith('TS2741'));
});

test('under nodenext, import() loads an ES module, and TS_JEST is set, cold and warm', () => {
  const project = createProject({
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

test('a script that runs Jest again with runCLI gets the mocks as they are then', () => {
  const project = createProject({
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
