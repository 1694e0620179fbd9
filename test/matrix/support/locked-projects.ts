import { join } from 'node:path';
import { filesIn } from '../../support';
import { TARBALL, type LockedProject, type Manager } from './locks';
import { TOOLCHAINS, type ToolchainName } from './toolchains';

export const TOOLCHAIN_NAMES = Object.keys(TOOLCHAINS) as ToolchainName[];
export const WORKSPACE_FILES = filesIn(join(__dirname, '../fixtures/workspace'));

const WORKSPACE_TOOLS = [
  ...['typescript', 'ts-patch', 'ts-jest', 'jest', 'vitest', 'vite', 'mocha'],
  ...['@types/mocha', '@types/node'],
];

export function toolchainProject(name: ToolchainName): LockedProject {
  const devDependencies = { ...TOOLCHAINS[name].packages, traitmock: `file:${TARBALL}` };
  const files = { 'package.json': { name, private: true, devDependencies } };
  return { name, manager: 'npm', files };
}

export function workspaceProject(manager: Manager): LockedProject {
  const { packages } = TOOLCHAINS.usual;
  const tools = Object.entries(packages).filter(([name]) => WORKSPACE_TOOLS.includes(name));
  const sibling = manager === 'npm' ? '*' : 'workspace:*';
  const files = {
    ...WORKSPACE_FILES,
    'package.json': { name: 'shop', private: true, workspaces: ['packages/*'] },
    // JSON is YAML too. ts-patch 3 loads TypeScript without declaring it.
    'pnpm-workspace.yaml': {
      packages: ['packages/*'],
      hoist: false,
      packageExtensions: { 'ts-patch': { peerDependencies: { typescript: '*' } } },
    },
    'packages/app/package.json': {
      name: '@shop/app',
      jest: { preset: 'traitmock', testRegex: '\\.test\\.ts$' },
      dependencies: { '@shop/billing': sibling, '@shop/contracts': sibling },
      devDependencies: {
        ...Object.fromEntries(tools),
        '@jest/globals': packages.jest,
        traitmock: `file:../../${TARBALL}`,
      },
    },
    'packages/app/vitest.config.mts': `
      import traitmock from 'traitmock/vite';
      export default { plugins: [traitmock()], resolve: { alias: { '@app': import.meta.dirname + '/src' } } };`,
  };
  return { name: `workspace-${manager}`, manager, files };
}

export const LOCKED_PROJECTS = [
  ...TOOLCHAIN_NAMES.map(toolchainProject),
  workspaceProject('npm'),
  workspaceProject('pnpm'),
];
