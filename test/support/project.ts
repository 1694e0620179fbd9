import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { run, runOrThrow, type Environment, type Outcome } from './command';
import { toJestRun, type JestRun } from './jest-run';
import { checkout, runFolder, tarball, unpacked } from './pack';

/** Contents by path. An object is written as JSON; `undefined` removes the file. */
export type Files = Record<string, string | Uint8Array | object | undefined>;

/** What a user of the Jest preset installs beside traitmock. */
export const JEST_TOOLS = ['typescript', 'ts-patch', 'ts-jest', 'jest', '@types/jest'];

const DEFAULT_FILES: Files = {
  'package.json': { name: 'consumer', private: true, jest: { preset: 'traitmock' } },
};

/** A command that ends within seconds spends more on V8's optimiser than it gets back. */
const SHORT_LIVED_NODE = `#!/bin/sh\nexec '${process.execPath}' --no-turbofan "$@"\n`;

/** A user's project outside the checkout. It is removed when the test run ends. */
export class Project {
  readonly root = fs.mkdtempSync(join(runFolder(), 'project-'));

  constructor(files: Files) {
    this.write({ ...DEFAULT_FILES, ...files });
  }

  path(file: string): string {
    return join(this.root, file);
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(files: Files): this {
    for (const [file, content] of Object.entries(files)) {
      const path = this.path(file);
      fs.mkdirSync(dirname(path), { recursive: true });
      if (content === undefined) fs.rmSync(path, { force: true });
      else if (typeof content === 'string') fs.writeFileSync(path, content);
      else if (ArrayBuffer.isView(content)) fs.writeFileSync(path, content as Uint8Array);
      else fs.writeFileSync(path, JSON.stringify(content, null, 2));
    }
    return this;
  }

  /** Links packages from the checkout's node_modules, and their commands. */
  link(...packages: string[]): this {
    for (const name of packages) {
      symlink(join(checkout, 'node_modules', name), this.path(`node_modules/${name}`));
      this.linkCommands(name);
    }
    return this;
  }

  /** Links one of the project's own folders, as a workspace does. */
  symlink(path: string, target: string): this {
    symlink(this.path(target), this.path(path));
    return this;
  }

  /** Puts the packed traitmock in node_modules, without npm. */
  unpack(): this {
    fs.mkdirSync(this.path('node_modules'), { recursive: true });
    // It takes a quarter of the time of `fs.cpSync`.
    runOrThrow(this.root, 'cp', ['-R', unpacked(), 'node_modules/traitmock']);
    this.linkCommands('traitmock');
    const { dependencies = {} } = JSON.parse(this.read('node_modules/traitmock/package.json'));
    return this.link(...Object.keys(dependencies));
  }

  /** Really installs the tarball, and the given packages from the registry. */
  install(...packages: string[]): this {
    const flags = ['--save-dev', '--prefer-offline', '--no-audit', '--no-fund'];
    runOrThrow(this.root, 'npm', ['install', ...flags, tarball(), ...packages]);
    return this;
  }

  /** Runs a command, with the project's node_modules/.bin on the path. */
  run(command: string, args: string[] = [], env?: Environment): Outcome {
    return run(this.root, command, args, env);
  }

  /** Runs Jest, in one process unless `args` has --maxWorkers. Its cache lasts between runs. */
  jest(args: string[] = [], env?: Environment): JestRun {
    const report = `${this.root}.json`;
    fs.rmSync(report, { force: true });
    const flags = ['--json', `--outputFile=${report}`, `--cacheDirectory=${this.root}.cache`];
    if (!args.some((arg) => arg.startsWith('--maxWorkers'))) flags.push('--runInBand');
    const outcome = this.run('jest', [...flags, '--no-watchman', ...args], env);
    const json = fs.existsSync(report) ? fs.readFileSync(report, 'utf8') : undefined;
    return toJestRun(this.root, outcome, json);
  }

  private linkCommands(name: string): void {
    const { bin = {} } = JSON.parse(this.read(`node_modules/${name}/package.json`));
    const commands: Record<string, string> = typeof bin === 'string' ? { [name]: bin } : bin;
    for (const [command, file] of Object.entries(commands)) {
      const script = this.path(`node_modules/${name}/${file}`);
      if (name === 'traitmock') fs.chmodSync(script, 0o755);
      symlink(script, this.path(`node_modules/.bin/${command}`));
    }
  }
}

function symlink(target: string, path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(path, { force: true });
  fs.symlinkSync(target, path);
}

/**
 * A project with the packed traitmock and links to `packages`. Unless `files` has a package.json,
 * it gets one that names the Jest preset.
 *
 * @example
 * const run = createProject({ 'a.test.ts': "test('adds', () => {});" }).jest();
 * expect(run.tests['adds']).toEqual(passed);
 */
export function createProject(files: Files, packages = [...JEST_TOOLS, '@types/node']): Project {
  const project = new Project(files).unpack().link(...packages);
  fs.writeFileSync(project.path('node_modules/.bin/node'), SHORT_LIVED_NODE, { mode: 0o755 });
  return project;
}

/** The files under a folder, such as a fixture or an example. */
export function filesIn(folder: string, prefix = ''): Files {
  const files: Files = {};
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) files[prefix + entry.name] = fs.readFileSync(path);
    else if (entry.name !== 'node_modules') {
      Object.assign(files, filesIn(path, `${prefix}${entry.name}/`));
    }
  }
  return files;
}
