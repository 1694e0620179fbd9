import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ask, byBundled, NATIVE, nativeProject, runSteps, tsconfig } from '../native/support';
import { checkout, type Files } from '../support';

const FILES = { 'a.ts': '/** @mockable */ export interface I { a(): void }' };
const A = [{ ask: 'a.ts' }];
const PLATFORM = `@typescript/typescript-${process.platform}-${process.arch}`;
const NEWEST = join(checkout, 'node_modules/typescript-newest');

/** With a copy of the package, which finds no binary until `PLATFORM` is linked. */
function withCopy(files: Files = {}) {
  const project = nativeProject(FILES);
  rmSync(project.path('node_modules/typescript'));
  const filter = (path: string) => !/\.map$|\.d\.ts$/.test(path);
  cpSync(NEWEST, project.path('node_modules/typescript'), { recursive: true, filter });
  return project.write(files);
}

test.each([
  ['no platform binary', () => withCopy(), `${PLATFORM} is not installed`],
  [
    'a binary that cannot run',
    () => withCopy({ [`node_modules/${PLATFORM}/lib/tsc`]: '' }),
    'EACCES: permission denied',
  ],
  [
    'an API of another shape',
    () => {
      const path = 'dist/ast/is.js';
      const text = readFileSync(join(NEWEST, path), 'utf8');
      const changed = text.replace(
        'export function isPartOfTypeNode(',
        'function isPartOfTypeNode(',
      );
      return withCopy({ [`node_modules/typescript/${path}`]: changed }).link(PLATFORM);
    },
    'its API has no isPartOfTypeNode',
  ],
  [
    'an option that TypeScript 7 has dropped',
    () => nativeProject({ ...FILES, ...tsconfig({ baseUrl: '.' }) }),
    'it no longer has baseUrl',
  ],
  ['TypeScript 6', () => nativeProject(FILES).link('typescript'), 'the project has TypeScript 6.0'],
])('with %s the bundled compiler takes over, unless the switch forbids it', (_, make, reason) => {
  const project = make();
  expect(ask(project, A, {}).answers).toEqual([byBundled('a')]);
  expect(runSteps(project, A, NATIVE).output).toContain(
    `TRAITMOCK_CHECKER is "native", but TypeScript's native compiler cannot be used: ${reason}`,
  );
});
