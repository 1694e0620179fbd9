import {
  createProject,
  failedWith,
  leanProject,
  passed,
  type Files,
  type JestRun,
} from '../support';
import { greeter, greeterTest, MODES, tsconfig, withOptions } from './sources';

jest.setTimeout(300_000);

const ESM = { NODE_OPTIONS: '--experimental-vm-modules' };
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

function expectAllToPass(run: JestRun, files: Files) {
  const names = Object.keys(files).filter((name) => name.includes('.test.'));
  expect(run.files).toEqual(Object.fromEntries(names.map((name) => [name, passed])));
}

test('needs no tsconfig, and checks types', () => {
  const { files } = createProject({
    'greeter.ts': greeter,
    'a.test.ts': greeterTest('a'),
    'b.test.ts': `${greeterTest('b')} const wrong: string = process.pid;`,
  }).jest();
  expect(files).toEqual({ 'a.test.ts': passed, 'b.test.ts': failedWith('TS2322') });
});

describe('the tsconfig of `tsc --init`', () => {
  const files = {
    'greeter.ts': greeter,
    'a.test.ts': greeterTest('a', './greeter.js'),
    'b.test.ts': greeterTest('b'),
  };
  let written: string;
  beforeAll(() => {
    const project = createProject({}, ['typescript']);
    project.run('tsc', ['--init']);
    written = project.read('tsconfig.json');
    expect(written).toContain('"verbatimModuleSyntax": true');
  });

  test.each([
    ['a CommonJS package', 'commonjs', {}, {}],
    ['an ES package', 'module', {}, {}],
    ["an ES package in Jest's ESM mode", 'module', {}, ESM],
    ['a CommonJS package with the type check', 'commonjs', { isolatedModules: false }, {}],
    ['an ES package with the type check', 'module', { isolatedModules: false }, {}],
  ])('works in %s', (_, type, inline, env) => {
    const manifest = { type, ...withOptions({ tsconfig: inline }) };
    const project = leanProject({ ...files, 'package.json': manifest, 'tsconfig.json': written });
    expectAllToPass(project.jest([], env), files);
  });
});

describe.each(MODES)('%s', (_, isolatedModules) => {
  test('takes every kind of source and specifier', () => {
    const files = {
      'tsconfig.json': tsconfig(
        {
          isolatedModules,
          target: 'esnext',
          module: 'nodenext',
          jsx: 'react',
          jsxFactory: 'h',
          allowImportingTsExtensions: true,
          noEmit: true,
          paths: { '@/*': ['./missing/*', './src/*'], '@greeter': ['./src/greeter.ts'] },
        },
        { include: ['src'] },
      ),
      'src/greeter.ts': greeter,
      'src/greeter.js': 'exports.builtWithoutMocks = true;',
      'src/view.tsx': `${greeter} const h = (tag: string) => tag; export const view = <b />;`,
      'src/jsx.d.ts': 'declare namespace JSX { interface IntrinsicElements { b: object } }',
      'src/modern.mts': greeter,
      'src/classic.cts': greeter,
      'src/marked.ts': `\ufeff${greeter}`,
      'src/little.ts': utf16(`${greeter} // é`),
      'src/big.ts': utf16(greeter).swap16(),
      'src/tool.ts': `#!/usr/bin/env node\n${greeter}`,
      'src/plain.test.ts': greeterTest('plain'),
      'src/js.test.ts': greeterTest('js', './greeter.js'),
      'src/ts.test.ts': greeterTest('ts', './greeter.ts'),
      'src/view.test.tsx': greeterTest('tsx', './view.js'),
      'src/modern.test.mts': greeterTest('mts', './modern.mjs'),
      'src/classic.test.cts': greeterTest('cts', './classic.cjs'),
      'src/marked.test.ts': `\ufeff${greeterTest('bom', './marked')}`,
      'src/little.test.ts': utf16(greeterTest('utf-16le', './little')),
      'src/big.test.ts': greeterTest('utf-16be', './big'),
      'src/tool.test.ts': greeterTest('shebang', './tool'),
      'outside/star.test.ts': greeterTest('star', '@/greeter.js'),
      'outside/exact.test.ts': greeterTest('exact', '@greeter'),
      'outside/one.test.ts': "const same = 1; test('one script', () => expect(same).toBe(1));",
      'outside/two.test.ts': "const same = 2; test('two scripts', () => expect(same).toBe(2));",
    };
    expectAllToPass(leanProject(files).jest(), files);
  });

  test("runs in Jest's ESM mode", () => {
    const files = {
      'package.json': { type: 'module', jest: { preset: 'traitmock' } },
      'tsconfig.json': tsconfig({ isolatedModules, module: 'nodenext' }),
      'greeter.ts': greeter,
      'classic.cts': greeter,
      'a.test.ts': `${greeterTest('a', './greeter.js')} await Promise.resolve(import.meta.url);`,
      'b.test.cts': greeterTest('b', './classic.cjs'),
      'unmet.test.mts': `import { GreeterMock } from './greeter.js';
        test('unmet', () => { new GreeterMock().expect_greet('Jane').returns(''); });`,
    };
    expect(leanProject(files).jest([], ESM).tests).toEqual({
      a: passed,
      b: passed,
      unmet: failedWith('greet("Jane")'),
    });
  });
});

test('keeps the globals of one test file from the others', () => {
  const declares = (name: string) =>
    `const same = 1; declare const ${name}: 1; test('${name}', () => {});`;
  const { files } = leanProject({
    'tsconfig.json': tsconfig(),
    'a.test.ts': declares('first'),
    'b.test.ts': declares('second'),
    'c.test.ts': "export {}; test('c', () => {});",
    'd.test.ts': "export {}; test('d', () => { first; });",
    'e.test.ts': "export {}; test('e', () => {});",
  }).jest();
  expect(files).toMatchObject({
    'a.test.ts': passed,
    'b.test.ts': passed,
    'd.test.ts': failedWith("Cannot find name 'first'"),
  });
});

test('finds the tests related to an edit through type imports and paths', () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'src/base.ts': 'export interface Base {}',
    'src/greeter.ts': `import type { Base } from '@/base.js'; ${greeter}`,
    'src/a.test.ts': greeterTest('a'),
    'src/b.test.ts': "test('b', () => {});",
  });
  const { stdout } = project.run('jest', ['--listTests', '--findRelatedTests', 'src/base.ts']);
  expect(stdout.trim()).toBe(project.path('src/a.test.ts'));
});

test('under baseUrl, a source hides a package of its name and a script does not', () => {
  const { tests } = leanProject({
    'tsconfig.json': tsconfig({ isolatedModules: true, baseUrl: '.' }),
    'node_modules/redis/index.js': "exports.from = 'package';",
    'node_modules/config/index.js': "exports.from = 'package';",
    'redis.js': "exports.from = 'project';",
    'config.ts': "export const from = 'project';",
    'a.test.ts': `test('a', () => {
      expect([require('redis').from, require('config').from]).toEqual(['package', 'project']);
    });`,
  }).jest();
  expect(tests).toEqual({ a: passed });
});
