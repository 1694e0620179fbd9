import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, JEST_TOOLS, type Files } from '../support';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';
import { examplesOf, filesOf, read, textsOf } from './pages';

jest.setTimeout(300_000);

const PAGE = 'docs/setup.md';
const { 'src/greeter.test.ts': example, ...others } = filesOf(examplesOf(PAGE));
const [jestOptions, tspcConfig] = textsOf(PAGE, 'json');
const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
  rootDir: 'src',
};

/** The page's files. Its test has a twin without the call, which the page says must fail. */
function projectWith(packages: string[], files: Files, importItFrom?: string) {
  const twin = example
    .slice(example.indexOf('it('))
    .replace('greets', 'forgets')
    .replace("greeter.greet('Jane');", '');
  const imports = importItFrom ? `import { it } from '${importItFrom}';\n` : '';
  return createProject(
    {
      ...others,
      'package.json': { private: true },
      'tsconfig.json': { compilerOptions },
      'src/greeter.test.ts': imports + example + twin,
      ...files,
    },
    [...packages, '@types/node'],
  );
}

function expectOneOfEach({ status, output }: { status: number | null; output: string }) {
  expect(output).toContain('GreeterMock.greet("Jane") was expected once, but was never called.');
  expect(output).toMatch(/1 failed\W+1 passed|pass 1\n. fail 1|1 passing.*\n *1 failing/);
  expect(status).toBe(1);
}

const commandOf = (runner: string) =>
  new RegExp(`^\\| ${runner} +\\| \`(.*traitmock/register.*)\``, 'm').exec(read(PAGE))![1];

test('the preset with options', () => {
  const project = projectWith(JEST_TOOLS, {
    // Without a type check, which examples.test.ts pays for.
    'tsconfig.test.json': { compilerOptions: { ...compilerOptions, isolatedModules: true } },
  });
  expectOneOfEach(project.jest());
});

test.each(['jest.swc.config.js', 'jest.swc.json'])('swc, configured by %s', (config) => {
  const project = projectWith(['jest', '@swc/jest', '@swc/core'], { 'jest.swc.json': jestOptions });
  expectOneOfEach(project.jest(['--config', config]));
});

test('Vitest', () => {
  expectOneOfEach(projectWith(['vitest'], {}, 'vitest').run('vitest', ['run']));
});

test('node:test with the loader', () => {
  const project = projectWith(['tsx'], {}, 'node:test');
  expectOneOfEach(project.run('sh', ['-c', commandOf('node:test')]));
});

test('Mocha with the loader', () => {
  const project = projectWith(['tsx'], {});
  // Mocha looks for --require from its own folder, so a link to the checkout will not do.
  const NODE_PATH = join(checkout, 'node_modules');
  cpSync(join(NODE_PATH, 'mocha'), project.path('node_modules/mocha'), { recursive: true });
  project.symlink('node_modules/.bin/mocha', 'node_modules/mocha/bin/mocha.js');
  expectOneOfEach(project.run('sh', ['-c', commandOf('Mocha')], { NODE_PATH }));
});

test('tspc', () => {
  const files = { 'tsconfig.test.json': tspcConfig };
  const project = projectWith(['typescript', 'ts-patch'], files, 'node:test');
  const script = textsOf(PAGE, 'sh').find((text) => text.includes('tspc'))!;
  expectOneOfEach(project.run('sh', ['-ec', script.replace('npx ', '')]));
});

test('generated files', () => {
  const project = projectWith(['tsx'], {}, 'node:test');
  const test = 'src/greeter.test.ts';
  project.write({ [test]: project.read(test).replace("'./greeter'", "'./greeter.mock'") });
  expect(traitmock(project, 'generate').status).toBe(0);
  const imports = ['--import', 'tsx', '--import', 'traitmock/node-test'];
  expectOneOfEach(project.run('node', [...imports, '--test', test]));
});

test('tsc knows the mock, and refuses a wrong expectation and a runner without types', () => {
  const project = projectWith(['typescript'], {
    'tsconfig.json': { compilerOptions: { ...compilerOptions, types: [] } },
    'src/greeter.test.ts': example.replace('it(', 'test('),
    'src/wrong.ts': `import { GreeterMock } from './greeter';\nnew GreeterMock().expect_greet(7);`,
  });
  expect(traitmock(project, 'types').status).toBe(0);
  expect(tsc(project).output.match(/^.*error TS.*/gm)).toEqual([
    expect.stringContaining("Cannot find name 'test'"),
    expect.stringContaining('src/wrong.ts(2,32): error TS2345'),
  ]);
});
