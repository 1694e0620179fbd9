import { join } from 'node:path';
import { filesIn, type Project } from '../../support';
import { Folder } from './folder';

const APP = join(__dirname, '../../editor/fixtures/app');

/** The entries that need no other package's types. */
const ENTRIES = [
  '',
  '/http',
  '/threads',
  '/jest',
  '/vitest',
  '/node-test',
  '/mocha',
  '/vite',
  '/jest-config',
  '/register',
  '/bun',
];

export function expectDeclarationsCompile(install: Project): void {
  const imports = ENTRIES.map((entry) => `import 'traitmock${entry}';`).join('\n');
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: ['node'] };
  const folder = new Folder(install, 'declarations', {
    'tsconfig.json': { compilerOptions: { ...compilerOptions, lib: ['es2022'], noEmit: true } },
    'required.cts': imports,
    'imported.mts': imports,
  });
  expect(folder.run('tsc')).toMatchObject({ status: 0, output: '' });
}

export function expectEnvFileServesTsc(install: Project): void {
  const folder = new Folder(install, 'env-file', { 'package.json': {}, ...filesIn(APP) });
  expect(folder.run('tsc', '--noEmit').output).toContain("no exported member 'GreeterMock'");
  expect(folder.run('traitmock', 'types')).toMatchObject({ status: 0, stderr: '' });
  expect(folder.run('tsc', '--noEmit')).toMatchObject({ status: 0, output: '' });
}
