#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { EXIT } from './exit-codes';
import type { InitOptions } from './init/init';
import { RUNNERS } from './init/runners';
import type { WriteCommand, WriteOptions } from './write-command';

const EXIT_CODES = `
Exit codes:
  ${EXIT.ok}  done, or up to date
  ${EXIT.stale}  --check found files out of date
  ${EXIT.usage}  wrong arguments, or an unusable tsconfig or package.json
  ${EXIT.sourceErrors}  a source has a syntax error or a tag that cannot be honoured
  ${EXIT.notWritten}  a file could not be written or removed`;

function createProgram(): Command {
  const manifest = readFileSync(`${__dirname}/../../../package.json`, 'utf8');
  const program = new Command('traitmock')
    .description('Mock classes for TypeScript declarations that are marked @mockable.')
    .version((JSON.parse(manifest) as { version: string }).version, '-v, --version')
    .showHelpAfterError('Run `traitmock --help` for the commands and their options.')
    .addHelpText('afterAll', EXIT_CODES)
    .exitOverride();

  // The commands load the compiler, which --help and --version can do without.
  program
    .command('init')
    .description("set up the route that fits this project's test runner and TypeScript")
    .addOption(projectOption())
    .addOption(
      new Option('--runner <name>', 'the test runner, if not the one found').choices(RUNNERS),
    )
    .option('--dry-run', 'say what would be done, and change nothing')
    .action(async (options: InitOptions) => {
      process.exitCode = (await import('./init/init.js')).init(options);
    });
  addWriteCommand(program, 'types', 'write traitmock-env.d.ts, for the editor, ESLint and tsc');
  addWriteCommand(program, 'generate', 'write a .mock.ts file beside each annotated source');
  return program;
}

function addWriteCommand(program: Command, name: WriteCommand, description: string): void {
  program
    .command(name)
    .description(description)
    .addOption(projectOption())
    .option('--check', 'write nothing, and fail if a file is out of date')
    .option('--no-cache', 'neither read nor write the cache in node_modules/.cache')
    .addOption(new Option('-w, --watch', 'keep the files up to date').conflicts('check'))
    .action(async (options: WriteOptions) => {
      process.exitCode = await (await import('./write-command.js')).write(name, options);
    });
}

function projectOption(): Option {
  const help = 'a tsconfig or its folder (default: the nearest tsconfig.json)';
  return new Option('-p, --project <tsconfig>', help).argParser((path) => {
    if (path === '' || path.startsWith('--')) throw new InvalidArgumentError('Give a path.');
    return path;
  });
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.usage;
    else {
      console.error('traitmock has met a fault of its own. Please report it with this:\n', error);
      process.exitCode = EXIT.fault;
    }
  });
