import {
  expectLifetimeRules,
  LIFETIME_ARGUMENTS,
  lifetimeFiles,
} from '../../runners/support/lifetime';
import { expectLoudFailure, NO_HOOK_ARGUMENTS, noHookFiles } from '../../runners/support/no-hook';
import type { Project } from '../../support';
import { expectSameCoverage, expectNoStaleCache } from './vitest';
import { Folder } from './folder';
import { toolchainProject } from './locked-projects';
import { installLocked } from './locks';
import { expectPlainInstall } from './plain-install';
import { RECIPES } from './routes';
import { expectSharedVerdicts } from './shared-suite';
import { TOOLCHAINS, type Toolchain, type ToolchainName } from './toolchains';
import { expectDeclarationsCompile } from './types';

export interface Install {
  readonly toolchain: Toolchain;
  /** There from the first test on. */
  readonly project: Project;
}

/**
 * Installs a toolchain and the packed package once, and tests each of its routes and runners.
 * @param more Declares further tests on the same install.
 */
export function describeToolchain(name: ToolchainName, more?: (install: Install) => void): void {
  const toolchain: Toolchain = TOOLCHAINS[name];
  const { packages, routes } = toolchain;
  const runners = [...new Set(routes.map((route) => RECIPES[route].runner))].filter(
    (runner) => runner !== 'bun',
  );
  let install: Project;

  describe(`${name}: Node ${packages.node}, TypeScript ${packages.typescript}`, () => {
    beforeAll(() => {
      install = installLocked(toolchainProject(name));
      expect(install.run('node', ['--version']).stdout.trim()).toBe(`v${packages.node}`);
    });

    test('a plain npm install adds the package, and changes no other', () =>
      expectPlainInstall(name));

    test("the package's declarations compile", () => expectDeclarationsCompile(install));

    test.each(routes)('%s gives the shared verdicts', (route) =>
      expectSharedVerdicts(install, route),
    );

    test.each(runners)('%s keeps the rules of lifetime', (runner) => {
      const folder = new Folder(install, 'lifetime', lifetimeFiles());
      expectLifetimeRules(runner, folder.test(runner, LIFETIME_ARGUMENTS[runner]));
    });

    test.each(runners)('%s fails loudly without a hook', (runner) => {
      const folder = new Folder(install, 'no-hook', noHookFiles());
      expectLoudFailure(folder.test(runner, NO_HOOK_ARGUMENTS[runner], { CASE: 'swallowed' }));
    });

    more?.({
      toolchain,
      get project() {
        return install;
      },
    });

    if (!runners.includes('vitest')) return;
    test.each(['v8', 'istanbul'])('the Vite plugin leaves %s coverage as it was', (provider) =>
      expectSameCoverage(install, provider),
    );
    test("Vitest's cache on disk holds no stale mock", () =>
      expectNoStaleCache(install, packages.vitest));
  });
}
