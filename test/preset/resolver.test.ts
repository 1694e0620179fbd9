import { leanProject, passed } from '../support';
import { greeter, greeterTest, tsconfig, withOptions } from './sources';

jest.setTimeout(300_000);

test('Jest projects with one rootDir each follow the paths of their own tsconfig', () => {
  const sides = ['client', 'server'];
  const projects = sides.map(
    (side) =>
      withOptions({ tsconfig: `tsconfig.${side}.json` }, { testMatch: [`**/${side}/**/*.test.ts`] })
        .jest,
  );
  const project = leanProject({ 'package.json': { jest: { projects } } });
  for (const side of sides) {
    project.write({
      [`tsconfig.${side}.json`]: tsconfig({
        isolatedModules: true,
        paths: { '@/*': [`./${side}/*`] },
      }),
      [`${side}/side.ts`]: `export const side = '${side}';`,
    });
  }
  // Jest runs the larger files first, so the projects take turns.
  ['client/a', 'server/b', 'client/deep/c'].forEach((name, index) =>
    project.write({
      [`${name}.test.ts`]: `import { side } from '@/side';
        test('${name}', () => expect('${name}').toContain(side)); ${' '.repeat(300 - 100 * index)}`,
    }),
  );
  expect(project.jest().tests).toEqual({
    'client/a': passed,
    'server/b': passed,
    'client/deep/c': passed,
  });
  const { stdout } = project.run('jest', ['--listTests', '--findRelatedTests', 'server/side.ts']);
  expect(stdout.trim()).toBe(project.path('server/b.test.ts'));
});

test('package imports and linked packages lead to the source that the compiler reads', () => {
  const exports = { '.': { types: './src/index.ts', default: './dist/index.js' } };
  const project = leanProject({
    'package.json': {
      imports: { '#built/*': './dist/*.js', '#unbuilt': './dist/unbuilt.js' },
      jest: { preset: 'traitmock', roots: ['src'] },
    },
    'tsconfig.json': tsconfig(
      {
        isolatedModules: true,
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        paths: { '@/*': ['./src/*'] },
      },
      { include: ['src'] },
    ),
    'dist/greeter.js': 'exports.builtWithoutMocks = true;',
    'ports/package.json': { name: 'ports', exports },
    'ports/dist/index.js': 'exports.builtWithoutMocks = true;',
    'ports/src/index.ts': greeter,
    'src/greeter.ts': greeter,
    'src/unbuilt.ts': greeter,
    'src/a.test.ts': greeterTest('built', '#built/greeter'),
    'src/b.test.ts': greeterTest('unbuilt', '#unbuilt'),
    'src/c.test.ts': greeterTest('linked', 'ports'),
    'src/d.test.js': `test('script', () => void new (require('@/greeter').GreeterMock)()); ${' '.repeat(999)}`,
  }).symlink('node_modules/ports', 'ports');
  expect(project.jest().tests).toEqual({
    built: passed,
    unbuilt: passed,
    linked: passed,
    script: passed,
  });
});

test('a test is related to every file that its types come from', () => {
  const project = leanProject({
    'tsconfig.json': tsconfig(),
    'declared.d.ts': 'export interface Base {}',
    'paired.d.ts': 'export interface Base {}',
    'paired.js': '',
    'inline.ts': 'export interface Base {}',
    'referenced.d.ts': 'interface Base {}',
    'declared.test.ts': "import type { Base } from './declared';",
    'paired.test.ts': "import { type Base } from './paired.js';",
    'inline.test.ts': "type Base = import(/* types */ './inline').Base;",
    'referenced.test.ts': '/// <reference path="referenced.d.ts" />',
    'unrelated.test.ts': '',
  });
  const edited = ['declared.d.ts', 'paired.d.ts', 'inline.ts', 'referenced.d.ts'];
  const { stdout } = project.run('jest', ['--listTests', '--findRelatedTests', ...edited]);
  expect(stdout.trim().split('\n').sort()).toEqual(
    ['declared', 'inline', 'paired', 'referenced'].map((name) => project.path(`${name}.test.ts`)),
  );
});
