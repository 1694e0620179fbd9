import { join } from 'node:path';
import { withOptions } from '../preset/sources';
import { createProject, filesIn, JEST_TOOLS, type Files, type Project } from '../support';

jest.setTimeout(600_000);

interface Route {
  packages: string[];
  files?: Files;
  /** What a test file needs ahead of its first line. */
  prelude?: string;
  /** The runner's object, where it can replace modules. */
  mocker?: 'jest' | 'vi';
  run(project: Project): { status: number | null; output: string };
}

const tsconfig = (options: object) => ({
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      lib: ['es2022'],
      strict: true,
      skipLibCheck: true,
      esModuleInterop: true,
      types: ['node'],
      ...options,
    },
  },
});
const underJest = (packages: string[], files: Files): Route => ({
  packages: [...packages, '@types/node'],
  files: { ...tsconfig({ types: ['node', 'jest'] }), ...files },
  mocker: 'jest',
  run: (project) => project.jest(['--verbose']),
});
const wrapping = (transform: string): Files => ({
  'package.json': {},
  'jest.config.js': `module.exports = require('traitmock/jest-config').withMocks({
    transform: { '\\\\.ts$': '${transform}' }, moduleNameMapper: { '^(\\\\..*)\\\\.js$': '$1' } });`,
});
const NODE_TEST = "import 'traitmock/node-test'; import { test } from 'node:test'; ";
const BABEL = ['@babel/preset-typescript', '@babel/plugin-transform-modules-commonjs'];

const ROUTES: Record<string, Route> = {
  'the preset with a type check': underJest(JEST_TOOLS, {}),
  'the preset with isolatedModules': underJest(JEST_TOOLS, {
    'package.json': withOptions({ isolatedModules: true }),
  }),
  'the preset with only Jest': underJest(['jest'], {}),
  'withMocks over swc': underJest(['jest', '@swc/jest'], wrapping('@swc/jest')),
  'withMocks over Babel': underJest(['jest', 'babel-jest', ...BABEL], {
    ...wrapping('babel-jest'),
    '.babelrc': { presets: [BABEL[0]], plugins: [BABEL[1]] },
  }),
  Vitest: {
    packages: ['vitest', 'vite', '@types/node'],
    files: {
      'vite.config.mjs':
        "import traitmock from 'traitmock/vite'; export default { plugins: [traitmock()] };",
    },
    prelude: "import { test, vi } from 'vitest'; ",
    mocker: 'vi',
    run: (project) => project.run('vitest', ['run', '--reporter=verbose', '--maxWorkers=1']),
  },
  'the loader': {
    packages: ['tsx', '@types/node'],
    prelude: NODE_TEST,
    run: (project) =>
      project.run('node', ['--import', 'tsx', '--import', 'traitmock/register', 'calls.test.ts']),
  },
  'tspc, incrementally': {
    packages: ['typescript', 'ts-patch', '@types/node'],
    files: tsconfig({
      outDir: 'out',
      incremental: true,
      sourceMap: true,
      plugins: [{ transform: 'traitmock/transformer', transformProgram: true }],
    }),
    prelude: NODE_TEST,
    run(project) {
      const built = project.run('tspc');
      if (built.status !== 0) return built;
      return project.run('node', ['--enable-source-maps', 'out/calls.test.js']);
    },
  },
};

function sourcesFor({ prelude = '', mocker }: Route): Record<string, string> {
  const folders = mocker ? ['everywhere', 'modules'] : ['everywhere'];
  const files = folders.flatMap((name) =>
    Object.entries(filesIn(join(__dirname, 'fixtures', name))),
  );
  const adapt = (text: string) => prelude + text.replaceAll('jest.mock', `${mocker}.mock`);
  return Object.fromEntries(
    files.map(([path, text]) => [path, path.endsWith('.test.ts') ? adapt(`${text}`) : `${text}`]),
  );
}

test.each(Object.entries(ROUTES))('%s completes calls, and serves no stale spec', (_, route) => {
  const sources = sourcesFor(route);
  const project = createProject({ ...tsconfig({}), ...sources, ...route.files }, route.packages);
  const titles = Object.values(sources).flatMap((text) =>
    [...text.matchAll(/^test\((['"])(.*)\1,/gm)].map((match) => match[2]!),
  );
  const first = route.run(project);
  expect(first.status === 0 ? '' : first.output).toBe('');
  for (const title of titles) expect(first.output).toContain(title);

  // Two imports away from the test, where an incremental build sees no reason to emit it again.
  project.write({ 'base.ts': 'export interface Base { load(id: number): string; save(): void }' });
  const second = route.run(project);
  expect(second.status).toBe(1);
  expect(second.output).toContain('Store has gained a member');
});
