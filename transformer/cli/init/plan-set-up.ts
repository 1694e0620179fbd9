import { absolute, foldersUpFrom } from '../../disk/paths';
import { installedVersion, statsOf } from '../../disk/read';
import { ConfigError } from '../../host/config';
import { Workspace } from '../../host/workspace';
import { keepOutOfBuilds } from './builds';
import { setUpBun } from './bun';
import { allowImports, declareRunner, importOfGreeter } from './compiler-options';
import { findRunner } from './find-runner';
import { setUpJest } from './jest/set-up-jest';
import { setUpMocha } from './mocha';
import { setUpNodeTest } from './node-test';
import { addToPrettierIgnore } from './prettier';
import type { Route } from './route';
import { RUNNERS, type RunnerName } from './runners';
import { readManifest, SetUp } from './set-up';
import { generateBeforeTests } from './test-scripts';
import { Tsconfigs } from './tsconfigs';
import { describeTypeCheck } from './type-check';
import { setUpVitest } from './vitest';

const SET_UP: Record<RunnerName, (setUp: SetUp) => Route> = {
  vitest: setUpVitest,
  jest: setUpJest,
  mocha: setUpMocha,
  'node-test': setUpNodeTest,
  bun: setUpBun,
};

const OLDEST: Partial<Record<RunnerName, string>> = { jest: '29.7', vitest: '4.1', mocha: '10' };

export interface Choices {
  readonly project?: string;
  readonly runner?: RunnerName;
}

export interface SetUpPlan {
  readonly setUp: SetUp;
  readonly runner: RunnerName;
  readonly route: Route;
  readonly typeCheck: string;
  /** Where a test imports `GreeterMock` from. */
  readonly mockImport: string;
}

/** What `init` would do in the working directory. It writes nothing. Throws a `ConfigError`. */
export function planSetUp({ project, runner: chosen }: Choices): SetUpPlan {
  const tsconfigs = new Tsconfigs(new Workspace({ root: process.cwd(), tsconfig: project }));
  const setUp = openPackage(project ? tsconfigs.main.folder : absolute('.'), tsconfigs);
  const runner = chosen ?? findRunner(setUp);
  if (!runner) {
    const choice = `--runner ${RUNNERS.join('|')}`;
    throw new ConfigError(
      `package.json names no test runner. Install one, or choose with ${choice}.`,
    );
  }

  refuseOldRunner(setUp, runner);
  setUp.need('traitmock');
  const route = SET_UP[runner](setUp);
  if (route.command === 'generate') generateBeforeTests(setUp);
  addToPrettierIgnore(setUp, route);
  keepOutOfBuilds(setUp, route);
  declareRunner(setUp, runner);
  allowImports(setUp);

  const typeCheck = describeTypeCheck(setUp, route);
  return { setUp, runner, route, typeCheck, mockImport: importOfGreeter(setUp, route) };
}

/** Throws for a runner that is too old, where the hook would break the project's existing tests. */
function refuseOldRunner({ folder }: SetUp, runner: RunnerName): void {
  const [version, oldest] = [installedVersion(runner, folder), OLDEST[runner]];
  if (!version || !oldest || version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  throw new ConfigError(
    `traitmock needs ${runner} ${oldest} or later, and ${version} is installed. Upgrade it first.`,
  );
}

function openPackage(start: string, tsconfigs: Tsconfigs): SetUp {
  const folder = foldersUpFrom(start).find((above) => statsOf(`${above}/package.json`));
  if (!folder) throw new ConfigError('there is no package.json here. Run `npm init` first.');
  const manifest = readManifest(folder);
  if (typeof manifest === 'string') throw new ConfigError(manifest);
  return new SetUp(folder, manifest, tsconfigs);
}
