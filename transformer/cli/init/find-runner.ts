import { angularRunner, refuseAngularInBrowser } from './angular';
import { RUNNERS, type RunnerName } from './runners';
import type { Scripts } from './scripts';
import type { SetUp } from './set-up';

/** The test script decides, because a project may have more runners installed than it uses. */
export function findRunner(setUp: SetUp): RunnerName | undefined {
  const { scripts, manifest } = setUp;
  const isRunBy = (some: Scripts) => (runner: RunnerName) => some.running(runner).length > 0;
  const packages = RUNNERS.filter((runner) => runner !== 'node-test' && runner !== 'bun');
  const usesBun = setUp.declares('@types/bun') ?? setUp.existing('bunfig.toml');
  const ofTestScript = RUNNERS.find(isRunBy(scripts.runBy('test'))) ?? angularRunner(setUp);
  if (ofTestScript) return ofTestScript;
  refuseAngularInBrowser(setUp);
  return (
    packages.find((runner) => setUp.declares(runner) ?? manifest[runner]) ??
    RUNNERS.find(isRunBy(scripts)) ??
    (usesBun ? 'bun' : packages.find((runner) => setUp.versionOf(runner)))
  );
}
