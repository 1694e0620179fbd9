import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from './process.mjs';
import { command } from './workspace.mjs';

/** Runs a fixture as a Jest test file, and gives the figures that it writes to `BENCH_FIGURES`. */
export function figuresFromJest(workspace, fixture, { hook, env }) {
  const config = {
    testRegex: `[\\\\/]${fixture}$`,
    transform: {},
    setupFilesAfterEnv: hook ? ['traitmock/jest'] : [],
    cacheDirectory: join(workspace, '.jest-cache'),
    modulePathIgnorePatterns: ['<rootDir>/projects'],
    testTimeout: 600_000,
    watchman: false,
    reporters: ['summary'],
  };
  const figures = join(workspace, '.figures');
  rmSync(figures, { force: true });
  const jest = [command(workspace, 'jest'), '--runInBand', '--config', JSON.stringify(config)];
  runNode(workspace, ['--expose-gc', ...jest], { ...env, BENCH_FIGURES: figures });
  return JSON.parse(readFileSync(figures, 'utf8'));
}
