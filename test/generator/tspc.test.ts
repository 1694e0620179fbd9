import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Project, createProject, environmentIn } from '../support';
import { BASE_OPTIONS, PLUGIN, tsconfig } from './support';

jest.setTimeout(600_000);

const TOOLS = ['typescript', 'ts-patch'];
const SOURCES = {
  'base.ts': 'export interface Base { first(): void }',
  'greeter.ts': `import type { Base } from './base';
/** @mockable */
export interface Greeter extends Base { greet(name: string): string }
`,
  'use.ts': `import { GreeterMock } from './greeter';
new GreeterMock().allow_first();
`,
};
const RENAMED = { 'base.ts': 'export interface Base { second(): void }' };
const GONE =
  "use.ts(2,19): error TS2339: Property 'allow_first' does not exist on type 'GreeterMock'.\n";

test('--noEmit checks the mocks, and fails on a tag that is refused', () => {
  const refused = { 'id.ts': '/** @mockable */\nexport type Id = string;' };
  const project = createProject({ ...SOURCES, ...refused, ...tsconfig(PLUGIN) }, TOOLS);
  const { status, output } = project.run('tspc', ['--noEmit']);
  expect(output).toMatch(/^id\.ts\(1,5\): error TS77006: .*\n {2}.*\n$/);
  expect(status).not.toBe(0);
});

test('a plugin entry without transformProgram is told so', () => {
  const plugins = [{ transform: 'traitmock/transformer' }];
  const project = createProject({ ...SOURCES, ...tsconfig({ plugins }) }, TOOLS);
  expect(project.run('tspc').output).toContain('Add "transformProgram": true');
});

test('--incremental follows a base interface, and repeats errors at their own positions', () => {
  const wrong = `${SOURCES['greeter.ts']}export const n: number = 'one';\n/** @mockable */ export enum E {}\n`;
  const options = { ...PLUGIN, incremental: true };
  const project = createProject({ ...SOURCES, 'greeter.ts': wrong, ...tsconfig(options) }, TOOLS);
  const first = project.run('tspc').output;
  expect(first).toMatch(
    /^greeter\.ts\(4,14\): error TS2322: .*\ngreeter\.ts\(5,5\): error TS77007/,
  );
  expect(project.run('tspc').output).toBe(first);

  expect(project.write(RENAMED).run('tspc').output).toBe(first + GONE);
  expect(project.read('out/greeter.js')).toContain("key: 'second'");
});

test('-b carries mocks across project references', () => {
  const compilerOptions = { ...BASE_OPTIONS, ...PLUGIN, composite: true };
  const project = createProject(
    {
      'lib/tsconfig.json': { compilerOptions },
      'lib/base.ts': SOURCES['base.ts'],
      'lib/greeter.ts': SOURCES['greeter.ts'],
      'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
      'app/use.ts': `${SOURCES['use.ts'].replace('./', '../lib/')}/** @mockable */ interface Own {}\nnew OwnMock();`,
    },
    TOOLS,
  );
  expect(project.run('tspc', ['-b', 'app'])).toMatchObject({ output: '', status: 0 });
  project.write({ 'lib/base.ts': RENAMED['base.ts'] });
  expect(project.run('tspc', ['-b', 'app']).output).toBe(`app/${GONE}`);
});

test('--watch follows the base interface and the annotated file', async () => {
  const project = createProject({ ...SOURCES, ...tsconfig(PLUGIN) }, TOOLS);
  const { reportAfter, stop } = watch(project);
  try {
    expect(await reportAfter(() => {})).toContain('Found 0 errors');
    expect(await reportAfter(() => project.write(RENAMED))).toContain(GONE);
    expect(project.read('out/greeter.js')).toContain("key: 'second'");

    const repaired = SOURCES['greeter.ts'].replace('greet(', 'first(): void; greet(');
    expect(await reportAfter(() => project.write({ 'greeter.ts': repaired }))).toContain(
      'Found 0 errors',
    );
    expect(
      await reportAfter(() => project.write({ 'greeter.ts': SOURCES['greeter.ts'] })),
    ).toContain(GONE);
  } finally {
    await stop();
  }
});

function watch(project: Project) {
  const tspc = project.path('node_modules/.bin/tspc');
  const child = spawn(process.execPath, [tspc, '--watch', '--preserveWatchOutput'], {
    cwd: project.root,
    env: environmentIn(project.root),
  });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));

  async function reportAfter(edit: () => void): Promise<string> {
    output = '';
    edit();
    const deadline = Date.now() + 120_000;
    while (!output.includes('Watching for file changes')) {
      if (child.exitCode !== null || Date.now() > deadline)
        throw new Error(`No report:\n${output}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return output;
  }
  return { reportAfter, stop: () => (child.kill(), closed) };
}
