import * as fs from 'node:fs';
import { delimiter } from 'node:path';
import { runTests, type Report, type RunnerName } from '../../runners/support/report';
import { run, type Files, type Outcome, type Project } from '../../support';
import { runBunTests } from './bun';

export type Runner = RunnerName | 'bun';

/** A project inside an install, whose tools it shares with others. */
export class Folder {
  readonly root: string;
  private readonly PATH: string;

  constructor(
    private readonly install: Project,
    private readonly name: string,
    files: Files = {},
  ) {
    this.root = install.path(name);
    this.PATH = [
      `${this.root}/node_modules/.bin`,
      install.path('node_modules/.bin'),
      process.env.PATH,
    ].join(delimiter);
    this.write(files);
  }

  write(files: Files): void {
    const entries = Object.entries(files).map(([file, text]) => [`${this.name}/${file}`, text]);
    this.install.write(Object.fromEntries(entries));
  }

  read(file: string): string {
    return fs.readFileSync(`${this.root}/${file}`, 'utf8');
  }

  run(command: string, ...args: string[]): Outcome {
    return run(this.root, command, args, { PATH: this.PATH });
  }

  /** Runs a command that must succeed. */
  must(command: string, ...args: string[]): string {
    const { status, output } = this.run(command, ...args);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${output}`);
    return output;
  }

  test(runner: Runner, args: string[] = [], env: object = {}): Report {
    const environment = { PATH: this.PATH, ...env };
    return runner === 'bun'
      ? runBunTests(this.root, args, environment)
      : runTests(runner, this.root, args, environment);
  }
}
