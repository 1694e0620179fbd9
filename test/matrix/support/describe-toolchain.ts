import {
  expectLifetimeRules,
  LIFETIME_ARGUMENTS,
  lifetimeFiles,
} from '../../runners/support/lifetime';
import { expectLoudFailure, NO_HOOK_ARGUMENTS, noHookFiles } from '../../runners/support/no-hook';
import { Project } from '../../support';
import { expectSameCoverage, expectNoStaleCache } from './vitest';
import { Folder } from './folder';
import { RECIPES } from './routes';
import { expectSharedVerdicts } from './shared-suite';
import type { Toolchain } from './toolchains';

/** Installs a toolchain and the packed package once, and tests each of its routes and runners. */
export function describeToolchain({ packages, routes }: Toolchain): void {
  const install = new Project({ 'package.json': { private: true } });
  const runners = [...new Set(routes.map((route) => RECIPES[route].runner))];

  describe(`Node ${packages.node}, TypeScript ${packages.typescript}`, () => {
    beforeAll(() => {
      install.install(...Object.entries(packages).map(([name, version]) => `${name}@${version}`));
      expect(install.run('node', ['--version']).stdout.trim()).toBe(`v${packages.node}`);
    });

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

    if (!runners.includes('vitest')) return;
    test.each(['v8', 'istanbul'])('the Vite plugin leaves %s coverage as it was', (provider) =>
      expectSameCoverage(install, provider),
    );
    test("Vitest's cache on disk holds no stale mock", () =>
      expectNoStaleCache(install, packages.vitest));
  });
}
