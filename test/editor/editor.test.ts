import { join } from 'node:path';
import { createProject, filesIn, type Project } from '../support';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';
import { startServer } from './tsserver';

jest.setTimeout(240_000);

const TEST = 'src/greeter.test.ts';
const TOOLS = [
  'typescript',
  'ts-patch',
  '@types/node',
  'eslint',
  'typescript-eslint',
  '@eslint/js',
];
const fixture = () => createProject(filesIn(join(__dirname, 'fixtures/app')), TOOLS);

function withEnvFile(): Project {
  const where = fixture();
  expect(traitmock(where, 'types')).toMatchObject({ status: 0, stderr: '' });
  return where;
}

test('tsserver finds no error, completes expect_greet and names its parameter', async () => {
  const where = withEnvFile();
  const server = startServer(where);
  const file = where.path(TEST);
  const lines = where.read(TEST).split('\n');
  const line = lines.findIndex((text) => text.startsWith('greeter.expect_greet')) + 1;
  const after = (text: string) => ({ file, line, offset: text.length + 1 });
  const errors = async () =>
    (await server.ask<{ text: string }[]>('semanticDiagnosticsSync', { file })).map(
      ({ text }) => text,
    );
  try {
    await server.ask('updateOpen', { openFiles: [{ file }] });
    expect(await server.ask('syntacticDiagnosticsSync', { file })).toEqual([]);
    expect(await errors()).toEqual([]);

    type Completions = { entries: { name: string }[] };
    const { entries } = await server.ask<Completions>('completionInfo', after('greeter.'));
    expect(entries.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['expect_greet', 'greet']),
    );

    type Help = { items: { parameters: { name: string }[] }[]; selectedItemIndex: number };
    const help = await server.ask<Help>('signatureHelp', after('greeter.expect_greet('));
    expect(help.items[help.selectedItemIndex]?.parameters.map(({ name }) => name)).toEqual([
      'name',
    ]);
    const hover = await server.ask<{ displayString: string }>('quickinfo', after('greeter.ex'));
    expect(hover.displayString).toMatch(/\(name: .*string/);

    const fileContent = `${lines.join('\n')}greeter.expect_greet('Jane').returns(1);`;
    await server.ask('updateOpen', { openFiles: [{ file, fileContent }] });
    expect(await errors()).toEqual([expect.stringContaining("'number' is not assignable")]);
  } finally {
    await server.stop();
  }
});

test('plain tsc knows the mocks only with the file', () => {
  expect(tsc(withEnvFile())).toMatchObject({ status: 0, output: '' });
  expect(tsc(fixture(), { skipLibCheck: true }).output).toContain(
    "has no exported member 'GreeterMock'",
  );
});

test('the transformer does not collide with the file', () => {
  const plugins = [{ transform: 'traitmock/transformer', transformProgram: true }];
  const where = withEnvFile().write({
    'tsconfig.test.json': { extends: './tsconfig.json', compilerOptions: { plugins } },
  });
  expect(where.run('tspc', ['-p', 'tsconfig.test.json'])).toMatchObject({ status: 0, output: '' });
  expect(where.run('node', ['dist/greeter.test.js']).output).toBe('Hello Jane 0 7\n');
});

test('typed ESLint has nothing to say of the test or of any generated file', () => {
  const linted = fixture().write({
    'eslint.config.mjs': `import js from '@eslint/js';
      import ts from 'typescript-eslint';
      export default [js.configs.recommended, ...ts.configs.recommendedTypeChecked,
        { languageOptions: { parserOptions: { projectService: true } } }];`,
  });
  const lint = () => linted.run('eslint', ['src', '--max-warnings=0']);
  expect(lint().output).toContain('no-unsafe-call');
  traitmock(linted, 'types');
  traitmock(linted, 'generate');
  expect(lint()).toMatchObject({ status: 0, output: '' });
});
