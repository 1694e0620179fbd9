import { format, parseArgs } from 'node:util';
import { print } from '../../transformer/cli/apply-plan';
import { init, type InitOptions } from '../../transformer/cli/init/init';
import { runOnce } from '../../transformer/cli/write-command';
import type { Outcome } from './command';
import type { Project } from './project';

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  check: { type: 'boolean' },
  runner: { type: 'string' },
  'dry-run': { type: 'boolean' },
} as const;

/**
 * The command `traitmock <line>`, from its source and in this process, where the compiler is warm.
 * A test of its arguments, of `--watch` or of what it loads runs the real one: `project.run`.
 */
export function traitmock(project: Project, line: string, folder = '.'): Outcome {
  const printed = { stdout: '', stderr: '' };
  const spies = [
    jest.spyOn(console, 'log').mockImplementation((...parts) => {
      printed.stdout += `${format(...parts)}\n`;
    }),
    jest.spyOn(console, 'error').mockImplementation((...parts) => {
      printed.stderr += `${format(...parts)}\n`;
    }),
  ];
  const start = process.cwd();
  process.chdir(project.path(folder));
  try {
    const status = execute(line.split(' '));
    return { status, ...printed, output: printed.stdout + printed.stderr };
  } finally {
    process.chdir(start);
    for (const spy of spies) spy.mockRestore();
  }
}

function execute([command, ...args]: string[]): number {
  const { 'dry-run': dryRun, ...options } = parseArgs({ args, options: OPTIONS }).values;
  if (command === 'init') return init({ ...options, dryRun } as InitOptions);
  if (command !== 'types' && command !== 'generate') throw new Error(`No command ${command}.`);
  const { report } = runOnce(command, { ...options, cache: true });
  print(report);
  return report.exitCode;
}
