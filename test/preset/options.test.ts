import { leanProject, failedWith, passed } from '../support';
import { greeter, greeterTest, MODES, tsconfig, withOptions } from './sources';

jest.setTimeout(300_000);

/** The body of a transformer that replaces one string literal. */
const replacing = (from: string, to: string) => `(context) => (file) => {
  const visit = (node) => ts.isStringLiteral(node) && node.text === '${from}'
    ? ts.factory.createStringLiteral('${to}')
    : ts.visitEachChild(node, visit, context);
  return visit(file);
}`;
const sourcePlugin = (to: string) =>
  `module.exports = (program, config, { ts }) => ${replacing('PLUGIN', to)};`;

describe.each(MODES)('%s', (_, isolatedModules) => {
  test('other plugins, AST transformers and the hoisting of jest.mock keep working', () => {
    const plugins = [
      { transform: 'traitmock/transformer', transformProgram: true },
      { transform: './rebuild.js', transformProgram: true },
      { transform: './plugin.js' },
      { name: 'an-editor-plugin' },
    ];
    const project = leanProject({
      'package.json': withOptions({
        tsconfig: 'tsconfig.test.json',
        astTransformers: { before: ['./ast.js'] },
      }),
      'tsconfig.test.json': tsconfig({ isolatedModules, plugins }),
      'plugin.js': sourcePlugin('first'),
      'rebuild.js': `module.exports = (program, host, config, { ts }) =>
        ts.createProgram(program.getRootFileNames(), program.getCompilerOptions(), host, program);`,
      'ast.js': `module.exports = { name: 'ast', version: 1,
        factory: ({ configSet: { compilerModule: ts } }) => ${replacing('AST', 'transformed')} };`,
      'greeter.ts': `${greeter} export const marks: string[] = ['PLUGIN', 'AST'];`,
      'clock.ts': 'export const now = () => 1;',
      'a.test.ts': `${greeterTest('mock')}
        import { marks } from './greeter';
        import { now } from './clock';
        jest.mock('./clock', () => ({ now: () => 7 }));
        test('hoisted', () => expect(now()).toBe(7));
        test('marks', () => expect(marks).toEqual(['first', 'transformed']));`,
    });
    expect(project.jest().tests).toEqual({ mock: passed, hoisted: passed, marks: passed });

    project.write({ 'plugin.js': sourcePlugin('second') });
    expect(project.jest().tests['marks']).toEqual(failedWith('"second"'));
  });
});

test('`diagnostics` silences type errors, but not the reason why a mock is missing', () => {
  const wrong = (name: string) => `${greeterTest(name)} export const wrong: string = 7;`;
  const project = leanProject({
    'package.json': withOptions({ diagnostics: { ignoreCodes: [2304], exclude: ['**/old*'] } }),
    'tsconfig.json': tsconfig(),
    'greeter.ts': greeter,
    'old.test.ts': wrong('old'),
    'new.test.ts': wrong('new'),
    'ignored.test.ts': `${greeterTest('ignored')} type A = Unknown;`,
    'refused.test.ts': `/** @mockable */ export type Id = string; test('refused', () => {});`,
  });
  const refusal = failedWith('TS77006');
  expect(project.jest().files).toEqual({
    'old.test.ts': passed,
    'new.test.ts': failedWith('TS2322'),
    'ignored.test.ts': passed,
    'refused.test.ts': refusal,
  });

  project.write({ 'package.json': withOptions({ diagnostics: false }) });
  expect(project.jest().files).toMatchObject({ 'new.test.ts': passed, 'refused.test.ts': refusal });
});

test('shares a project with plain ts-jest, set-up files and workers', () => {
  const { files } = leanProject({
    'package.json': {
      jest: {
        preset: 'traitmock',
        transform: { 'legacy.*\\.ts$': ['ts-jest', { diagnostics: false }] },
        setupFilesAfterEnv: ['./jest/set-up.ts'],
      },
    },
    'tsconfig.json': tsconfig({}, { include: ['src'] }),
    'jest/set-up.ts': 'declare global { var region: string } globalThis.region = "eu"; export {};',
    'src/greeter.ts': greeter,
    'src/legacy.ts': 'export const old: string = 7;',
    'src/a.test.ts': `import './legacy'; ${greeterTest('a')} expect(region).toBe('eu');`,
    'src/b.test.ts': greeterTest('b'),
  }).jest(['--maxWorkers=2']);
  expect(files).toEqual({ 'src/a.test.ts': passed, 'src/b.test.ts': passed });
});

test('reports a mistake in the tsconfig', () => {
  const { files } = leanProject({
    'tsconfig.json': tsconfig({ strickt: true }),
    'a.test.ts': "test('a', () => {});",
  }).jest();
  expect(files['a.test.ts']).toEqual(failedWith("Unknown compiler option 'strickt'"));
});
