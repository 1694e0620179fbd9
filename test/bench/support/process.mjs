import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { settings } from './settings.mjs';

const REPORTER = fileURLToPath(new URL('report-usage.cjs', import.meta.url));

/** Runs Node to its end, and gives its output. A failure ends the benchmark. */
export function runNode(cwd, args, env = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...process.env, BENCH_CLOCK: settings.cpu ? 'cpu' : 'elapsed', ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return stdout;
  const output = `${stdout}${stderr}`.slice(-5000);
  throw new Error(`node ${args.join(' ')} failed in ${cwd}:\n${output}`, { cause: error });
}

/** Runs a fixture that prints its figures as JSON. */
export function figuresFrom(cwd, args, env) {
  return JSON.parse(runNode(cwd, ['--expose-gc', ...args], env));
}

/** Gives a command's time in nanoseconds, and the sum of its processes' peak memory in bytes. */
export function usageOf(cwd, args) {
  const log = join(cwd, '.usage');
  rmSync(log, { force: true });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(REPORTER)}`, BENCH_USAGE: log };
  const start = process.hrtime.bigint();
  const output = runNode(cwd, args, env);
  const elapsed = Number(process.hrtime.bigint() - start);

  const processes = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
  const total = (key) => processes.reduce((sum, usage) => sum + usage[key], 0);
  const cpu = (total('userCPUTime') + total('systemCPUTime')) * 1000;
  return { time: settings.cpu ? cpu : elapsed, memory: total('maxRSS') * 1024, output };
}
