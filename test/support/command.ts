import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams. */
  output: string;
}

export type Environment = Record<string, string | undefined>;

/** What a user's shell would hold: nothing that the outer `npm test` or Jest has added. */
export function environmentIn(folder: string, extra: Environment = {}): Environment {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(JEST_|TS_JEST|NODE_ENV$|FORCE_COLOR$|npm_(package|lifecycle|config_local))/.test(name),
  );
  const PATH = [join(folder, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  return { ...Object.fromEntries(inherited), PATH, NO_COLOR: '1', ...extra };
}

/** Runs a command to its end. A failing exit status is returned, not thrown. */
export function run(folder: string, command: string, args: string[], env?: Environment): Outcome {
  const result = spawnSync(command, args, {
    cwd: folder,
    env: environmentIn(folder, env),
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    timeout: 600_000,
  });
  if (result.error) throw result.error;
  const stdout = stripVTControlCharacters(result.stdout);
  const stderr = stripVTControlCharacters(result.stderr);
  return { status: result.status, stdout, stderr, output: stdout + stderr };
}

export function runOrThrow(folder: string, command: string, args: string[]): Outcome {
  const outcome = run(folder, command, args);
  if (outcome.status !== 0) throw new Error(`${command} ${args.join(' ')}\n${outcome.output}`);
  return outcome;
}
