import type { Files } from '../support';
import { manifest, setUp } from './support';

const SIBLINGS = '**/*.mock.*ts';
const TEST = { 'src/greeter.test.ts': '' };

describe('a production build gets no siblings', () => {
  const generating = (files: Files, scripts = {}) =>
    setUp({ ...manifest({ mocha: '11' }, { scripts }), ...TEST, ...files });

  test('its tsconfig keeps its comments', () => {
    const text = (more: string) => `{\n  // production\n  "exclude": ["**/*.test.ts"${more}],\n}`;
    const { written, left } = generating({ 'tsconfig.build.json': text('') });
    expect(written['tsconfig.build.json']).toBe(text(`, "${SIBLINGS}"`));
    expect(left).not.toContain('.mock.');
  });

  test.each([
    ['config/tsconfig.prod.json', {}],
    ['.config/my app.json', { build: 'rimraf out && tsc --project=".config/my app.json"' }],
  ])('%s, beside the sources, gets a pattern that reaches them', (name, scripts) => {
    const exclude = ['../**/*.test.ts'];
    const done = generating({ [name]: { include: ['../src'], exclude } }, scripts);
    expect(done.json(name).exclude).toEqual([...exclude, `../${SIBLINGS}`]);
  });

  test("Nest's own setting is followed", () => {
    const done = generating({
      'nest-cli.json': { compilerOptions: { tsConfigPath: 'app.json' } },
      'app.json': { exclude: ['**/*.test.ts'] },
    });
    expect(done.json('app.json').exclude).toContain(SIBLINGS);
  });

  test('a new exclude repeats the default or inherited one', () => {
    const done = generating({
      'tsconfig.json': { exclude: ['old'] },
      'build/tsconfig.json': { extends: '../tsconfig.json', include: ['../src/g*r*.ts'] },
      'tsconfig.build.json': { compilerOptions: { outDir: 'lib' } },
    });
    expect(done.json('build/tsconfig.json').exclude).toEqual(['../old', `../${SIBLINGS}`]);
    expect(done.json('tsconfig.build.json').exclude).toEqual(['lib', SIBLINGS]);
  });

  test('builds that share an exclude have it changed once', () => {
    const { written } = generating({
      'tsconfig.shared.json': { exclude: ['**/*.test.ts'] },
      'tsconfig.esm.json': { extends: './tsconfig.shared.json' },
      'tsconfig.cjs.json': { extends: './tsconfig.shared.json' },
    });
    expect(Object.keys(written)).toEqual(['package.json', 'tsconfig.shared.json']);
  });

  test.each([
    ['it compiles the tests too', {}],
    ['it is composite', { compilerOptions: { composite: true }, exclude: ['**/*.test.ts'] }],
  ])('the user is told instead where %s', (_, tsconfig) => {
    const { written, left } = generating({ 'tsconfig.json': tsconfig }, { build: 'tsc' });
    expect(Object.keys(written)).toEqual(['package.json']);
    expect(left).toContain(`tsconfig.json compiles the .mock.ts files, which import traitmock.`);
  });

  test('one that emits nothing, or would select none, is left alone', () => {
    const { written, left } = generating({
      'tsconfig.json': { compilerOptions: { noEmit: true } },
      'tsconfig.build.json': { files: ['src/greeter.ts'] },
    });
    expect([Object.keys(written), left.includes('.mock.')]).toEqual([['package.json'], false]);
  });
});

test("traitmock-env.d.ts is kept out of a build, but not out of the editor's project", () => {
  const exclude = ['**/*.test.ts'];
  const done = setUp({
    ...manifest({ vitest: '4' }),
    'tsconfig.json': { exclude },
    'tsconfig.build.json': { extends: './tsconfig.json' },
  });
  expect(done.json('tsconfig.json')).toEqual({ exclude });
  expect(done.json('tsconfig.build.json').exclude).toEqual([...exclude, '**/traitmock-env.d.ts']);
});

describe("the runner's globals", () => {
  const jest = manifest({ jest: '30', '@types/jest': '30', typescript: '6' });

  test('are added to the tsconfig that has the tests', () => {
    const { written, json } = setUp({
      ...jest,
      ...TEST,
      'tsconfig.json': { compilerOptions: { types: [] }, exclude: ['**/*.test.ts'] },
      'tsconfig.test.json': { compilerOptions: { types: ['node'] } },
    });
    expect(json('tsconfig.test.json').compilerOptions.types).toEqual(['node', 'jest']);
    expect(written).not.toHaveProperty(['tsconfig.json']);
  });

  test('are left to the user where a new list would replace an inherited one', () => {
    const base = { compilerOptions: { types: ['node'] } };
    const done = setUp({ ...jest, 'base.json': base, 'tsconfig.json': { extends: './base.json' } });
    expect(done.left).toContain('In tsconfig.json, add "jest" to compilerOptions.types');
  });
});

test.each([
  ['commonjs', '', false, './greeter'],
  ['commonjs', "import fs = require('fs');", true, './greeter'],
  ['module', '', true, './greeter.js'],
])('in a %s package with %j, verbatimModuleSyntax ends as %s', (type, source, kept, mockImport) => {
  const done = setUp({
    ...manifest({ jest: '30' }, { type }),
    'tsconfig.json': { compilerOptions: { module: 'nodenext', verbatimModuleSyntax: true } },
    'src/a.ts': source,
  });
  expect(done.json('tsconfig.json').compilerOptions.verbatimModuleSyntax).toBe(kept);
  expect(done.mockImport).toBe(mockImport);
});
