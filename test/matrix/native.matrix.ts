import { nativeProject, NATIVE, tsconfig } from '../native/support';
import type { Files } from '../support';

jest.setTimeout(240_000);

/** One test that passes and one that must fail. `sumPrecise` is in no library of TypeScript 6. */
const suite = (imports: string): Files => ({
  ...tsconfig({ target: 'es2026', lib: undefined }),
  'repo.ts': `/** @mockable */ export interface Repo { find(id: number): { name: string } }`,
  'a.test.ts': `${imports} import { deepMock, fake, mock } from 'traitmock';
    import { type Repo, RepoMock } from './repo';
    test('passes', () => {
      const repo = new RepoMock();
      repo.expect_find(1).returns(fake());
      const app = deepMock<{ repo: Repo }>();
      app.repo.expect_find(2).returns({ name: 'deep' });
      const math = mock<Math>();
      math.expect_sumPrecise([1]).returns(3);
      const results = [repo.find(1).name, app.repo.find(2).name, math.sumPrecise([1])].join();
      if (results !== ',deep,3') throw new Error(results);
    });
    test('fails', () => void new RepoMock().expect_find(9));`,
});

const SWC = `module.exports = require('traitmock/jest-config').withMocks({ transform: { '\\\\.ts$': '@swc/jest' } });`;
const VITEST = `import traitmock from 'traitmock/vite'; export default { plugins: [traitmock()] };`;

test.each([
  ["Jest's preset", {}, '', ['jest', '--cacheDirectory=cache'], /1 failed, 1 passed/],
  [
    'withMocks over swc',
    { 'package.json': {}, 'jest.config.js': SWC },
    '',
    ['jest', '--cacheDirectory=cache'],
    /1 failed, 1 passed/,
  ],
  [
    'Vitest',
    { 'vitest.config.mjs': VITEST },
    "import { test } from 'vitest';",
    ['vitest', 'run'],
    /1 failed \| 1 passed/,
  ],
  [
    "Node's loader",
    { 'package.json': { type: 'module' } },
    "import { test } from 'node:test'; import 'traitmock/node-test';",
    ['node', '--import=tsx', '--import=traitmock/register', '--test-reporter=tap', 'a.test.ts'],
    /\nok 1 - passes[^]*\nnot ok 2 - fails/,
  ],
])(
  '%s makes every kind of mock on TypeScript 7',
  (_, files, imports, [command, ...args], tally) => {
    const project = nativeProject({ ...suite(imports), ...files });
    // A runner treats a linked package as source of the project.
    project.write({ 'node_modules/traitmock': undefined }).unpack();
    project.link('jest', 'vitest', 'tsx', '@swc/jest', '@swc/core');
    const { output } = project.run(command!, args, { ...NATIVE, NO_COLOR: '1' });
    expect(output).toMatch(tally);
    expect(output).toContain('find(9)');
  },
);
