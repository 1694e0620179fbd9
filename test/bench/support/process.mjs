import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { settings } from './settings.mjs';

const MONITOR = fileURLToPath(new URL('monitor.mjs', import.meta.url));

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

/** Gives a command's time in nanoseconds, and the most bytes that its processes held at once. */
export function usageOf(cwd, args, env) {
  const log = join(cwd, '.usage');
  const output = runNode(cwd, [MONITOR, log, ...args], env);
  const { elapsed, cpu, memory } = JSON.parse(readFileSync(log, 'utf8'));
  return { time: settings.cpu ? cpu : elapsed, memory, output };
}
