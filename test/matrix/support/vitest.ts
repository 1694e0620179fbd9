import { failedWith, passed, type Project } from '../../support';
import { Folder } from './folder';
import { SUITE } from './routes';

const config = (plugins: string): string => `
  import traitmock from 'traitmock/vite';
  export default { plugins: [${plugins}] };`;

export function expectSameCoverage(install: Project, provider: string): void {
  const folder = new Folder(install, `coverage-${provider}`, {
    ...SUITE,
    'src/shared.test.ts': undefined,
    'src/in-place.test.ts': undefined,
    'src/types.ts': '/** @mockable */\nexport interface Only {\n  types(): void;\n}\n',
    'src/unloaded.ts': '/** @mockable */\nexport class Unloaded {\n  run(): void {}\n}\n',
    'src/arrow.ts': `import { now } from './clock.js';
/** @mockable */
export const later = (delay: number): number => (delay > 0 ? now() + delay : now());
/** @mockable */
export const unused = (): number => 1;
`,
    'src/a.test.ts': `
      import { test } from 'vitest';
      import { later } from './arrow.js';
      import './types.js';
      import { move } from './users.js';
      test('runs some', () => move({ find: () => later(1) && undefined }, 1, 'Leeds'));`,
  });
  const coverageWith = (plugins: string): unknown => {
    folder.write({ 'vitest.config.mjs': config(plugins) });
    const settings = [`provider=${provider}`, 'enabled', 'reporter=lcovonly', 'include=src/**'];
    folder.must('vitest', 'run', ...settings.map((setting) => `--coverage.${setting}`));
    // Istanbul numbers nameless functions before it drops the generated ones.
    const report = folder.read('coverage/lcov.info').replace(/anonymous_\d+/g, 'anonymous');
    return report.split('end_of_record\n').sort();
  };
  const without = coverageWith('');
  expect(without).toContainEqual(expect.stringMatching(/users\.ts[^]*\nDA:\d+,1\n/));
  expect(coverageWith('traitmock()')).toEqual(without);
}

export function expectNoStaleCache(install: Project, version: string): void {
  const folder = new Folder(install, 'cache', {
    'vitest.config.mjs': config('traitmock()'),
    'base.ts': 'export interface Base { old(): void }',
    'port.ts': `import type { Base } from './base';\n/** @mockable */\nexport interface Port extends Base {}`,
    'a.test.ts': `
      import { test } from 'vitest';
      import { PortMock } from './port';
      test('uses the member', () => void new PortMock().allow_old());`,
  });
  const flag = version.startsWith('4.') ? '--experimental.fsModuleCache' : '--fsModuleCache';
  expect(folder.test('vitest', [flag]).tests['uses the member']).toEqual(passed);
  folder.write({ 'base.ts': 'export interface Base { renamed(): void }' });
  expect(folder.test('vitest', [flag]).tests['uses the member']).toEqual(failedWith('allow_old'));
}
