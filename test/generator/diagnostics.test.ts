import { join } from 'node:path';
import ts from 'typescript';
import { emitEnvFile, emitSibling, formatProblem } from '../../transformer/generator';
import { createProject, filesIn } from '../support';
import { errorsOf, extended, load, modelsOf, tsconfig } from './support';

jest.setTimeout(300_000);

const { 'expected.txt': expected, ...refused } = filesIn(join(__dirname, 'fixtures/refused'));

test('one run reports everything that cannot be mocked, each at its line with a way out', () => {
  const project = createProject({ ...refused, ...tsconfig({ allowJs: true }) }, []);
  expect(errorsOf(extended(project))).toBe(String(expected));
});

test('an error inside generated code becomes one diagnostic at the tag', () => {
  const source = '\n/** @mockable */\nexport interface Greeter { greet(): void }\n';
  const project = createProject({ 'a.ts': source, ...tsconfig() }, []);
  project.write({ 'node_modules/traitmock/package.json': { name: 'traitmock', exports: {} } });
  expect(errorsOf(extended(project))).toMatch(
    /^a\.ts\(2,5\): error TS77014: The code generated for 'GreeterMock' does not compile: Cannot find module 'traitmock'.*\n {2}.*\n$/,
  );
});

test('the everyday mistakes get a message of one line', () => {
  const project = createProject(
    {
      ...tsconfig(),
      'a.ts': `/** @mockable */
export interface Store { save(id: number, name: string): Promise<boolean>; get<T>(key: string, or: T): T }
const store = new StoreMock();
store.expect_save('7', 'Jane');
store.expect_save(7, 'Jane').resolves('yes');
store.expect_get(7, 1);
store.expect_sav(7, 'Jane');
`,
    },
    [],
  );
  expect(errorsOf(extended(project)).trimEnd().split('\n')).toEqual([
    "a.ts(4,19): error TS2345: Argument of type 'string' is not assignable to parameter of type 'RestMatcher | Arg<number>'.",
    "a.ts(5,39): error TS2345: Argument of type 'string' is not assignable to parameter of type 'boolean'.",
    "a.ts(6,18): error TS2345: Argument of type 'number' is not assignable to parameter of type 'RestMatcher | Arg<string>'.",
    "a.ts(7,7): error TS2551: Property 'expect_sav' does not exist on type 'StoreMock'. Did you mean 'expect_save'?",
  ]);
});

test("the user's errors keep their columns and code frames on a line that gains code", () => {
  const line = "/** @mockable */ interface A { a(): void } export const n: number = 'one';";
  const [diagnostic, ...others] = ts.getPreEmitDiagnostics(
    extended(createProject({ 'a.ts': line, ...tsconfig() }, [])),
  );
  expect(others).toEqual([]);
  expect([diagnostic?.file?.text, diagnostic?.start, diagnostic?.length]).toEqual([
    line,
    line.indexOf('n: number'),
    1,
  ]);
});

test('a syntax error is reported as it is without the plugin', () => {
  const source = '/** @mockable */\nexport interface A {\n  a(name: string';
  const project = createProject({ 'a.ts': source, ...tsconfig() }, []);
  const errors = (program: ts.Program) =>
    program.getSyntacticDiagnostics().map(({ start, messageText }) => [start, messageText]);
  expect(errors(load(project).program)).not.toEqual([]);
  expect(errors(extended(project))).toEqual(errors(load(project).program));
});

test('the tag that a build copied into its declarations is not reported', () => {
  const source = '/** @mockable */\nexport interface A {}';
  const project = createProject({ 'a.ts': source, 'dist/a.d.ts': source, ...tsconfig() }, []);
  expect(errorsOf(extended(project))).toBe('');
});

test('generated files list the mocks that they cannot hold', () => {
  const source = [
    '/** @mockable */ interface Hidden { a(): void }',
    '/** @mockable */ export function now() { return 1; }',
    'namespace Inner { /** @mockable */ export interface Same { a(): void } }',
    'export { Inner as Outer };',
    'export namespace Other { /** @mockable */ export interface Same { a(): void } }',
  ].join('\n');
  const project = createProject({ 'a.ts': source, ...tsconfig() }, []);
  const models = modelsOf(project);
  const listed = ({ unreachable }: ReturnType<typeof emitSibling>) =>
    unreachable.map(({ problem }) => formatProblem('a.ts', problem, 'warning').split('\n')[0]);

  const hidden =
    "a.ts:1:5 - warning TS77015: 'Hidden' is not exported, so its mock cannot be declared in another file.";
  expect(listed(emitSibling(models[0]!))).toEqual([
    hidden,
    "a.ts:2:5 - warning TS77016: 'now' is a function, and only a transformer can redirect its calls.",
    "a.ts:5:30 - warning TS77004: The name 'SameMock' is already taken here.",
  ]);
  expect(listed(emitEnvFile(models, project.path('env.d.ts')))).toEqual([
    hidden,
    "a.ts:3:23 - warning TS77017: The namespace 'Inner' is exported under another name, so its mocks cannot be declared in another file.",
  ]);
});

test('the checker works out the overloads of only those builders that are used', () => {
  const overloads = Array.from(
    { length: 30 },
    (_, n) => `(key: ${n}, a: string, b: string): ${n};`,
  );
  const methods = Array.from({ length: 20 }, (_, n) => overloads.map((rest) => `m${n}${rest}`));
  const project = createProject(
    {
      ...tsconfig(),
      'a.ts': `/** @mockable */\nexport interface Wide {\n${methods.flat().join('\n')}\n}`,
      'b.ts': "import { WideMock } from './a';\nnew WideMock().expect_m0(1, 'a', 'b').returns(1);",
    },
    [],
  );
  const program = extended(project);
  program.getSemanticDiagnostics(program.getSourceFile(project.path('a.ts')));
  const before = program.getTypeCount();
  expect(program.getSemanticDiagnostics(program.getSourceFile(project.path('b.ts')))).toEqual([]);
  // Working out all twenty takes about 25,000.
  expect(program.getTypeCount() - before).toBeLessThan(8_000);
});
