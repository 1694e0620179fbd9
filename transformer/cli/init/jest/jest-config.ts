import { posix } from 'node:path';
import type { ConfigFile, ConfigPath } from '../editing/config-file';
import type { SetUp } from '../set-up';

export const SOURCES = '\\.[cm]?tsx?$';
export const TRANSFORMER = 'traitmock/jest-transformer';
export const HOOK = 'traitmock/jest';

const BABEL_FILES = ['js', 'mjs', 'cjs', 'cts', 'json'].flatMap((end) => [
  `babel.config.${end}`,
  `.babelrc.${end}`,
]);

/** What compiles TypeScript under one configuration, as far as reading it can tell. */
export type CompilerKind =
  /** Nothing does yet. */
  | 'none'
  /** ts-jest or the preset, which builds on it. */
  | 'ts-jest'
  /** An entry of its own `transform`, or Babel by default. */
  | 'other'
  /** Another preset. */
  | 'preset'
  /** It comes from a spread, a function or another file. */
  | 'unknown';

/** An entry of `transform` that takes TypeScript files. */
export interface TransformEntry {
  readonly path: ConfigPath;
  readonly module: string | undefined;
}

/** One set of Jest's options: a file of their own, or the `jest` key of a package.json. */
export class JestOptions {
  constructor(
    private readonly setUp: SetUp,
    readonly name: string,
  ) {}

  get file(): ConfigFile {
    return this.setUp.open(this.name);
  }

  at(...keys: ConfigPath): ConfigPath {
    return posix.basename(this.name) === 'package.json' ? ['jest', ...keys] : keys;
  }

  mentions(pattern: RegExp): boolean {
    const { file } = this;
    return this.at().length > 0 ? pattern.test(file.code(this.at())) : file.mentions(pattern);
  }

  get preset(): string | undefined {
    return this.file.string(this.at('preset'));
  }

  get isWrapped(): boolean {
    return this.mentions(/['"]traitmock\/jest-config['"]/);
  }

  /** For each ending, the first entry that matches, which is the one that Jest uses. */
  get entries(): TransformEntry[] {
    const { file } = this;
    const patterns = file.keys(this.at('transform')) ?? [];
    const used = ['ts', 'tsx', 'mts', 'cts'].flatMap(
      (end) => patterns.find((pattern) => matches(pattern, `/src/a.${end}`)) ?? [],
    );
    return [...new Set(used)].map((pattern) => {
      const path = this.at('transform', pattern);
      return { path, module: file.string(path) ?? file.string([...path, 0]) };
    });
  }

  get compiler(): CompilerKind {
    const { file, preset, entries, setUp } = this;
    const isUnknown =
      file.keys(this.at('transform')) === undefined ||
      (preset === undefined && file.find(this.at('preset')) !== 'absent') ||
      entries.some(({ module }) => module === undefined) ||
      (!file.isJson && file.find(this.at('projects')) !== 'absent');
    if (isUnknown) return 'unknown';
    const isOther = ({ module, path }: TransformEntry): boolean =>
      module === TRANSFORMER ? /\btransformer\b['"]?:/.test(file.code(path)) : module !== 'ts-jest';
    if (entries.some(isOther)) return 'other';
    // The other presets of ts-jest compile JavaScript too, which the user would lose.
    if (preset !== undefined && !/^(traitmock|ts-jest(\/presets\/default(-esm)?)?)$/.test(preset)) {
      return 'preset';
    }
    if (preset !== undefined || entries.length > 0) return 'ts-jest';
    const hasBabel = setUp.manifest.babel ?? setUp.existing('.babelrc', ...BABEL_FILES);
    return hasBabel && file.find(this.at('transform')) === 'absent' ? 'other' : 'none';
  }

  /** Makes an edit, or prints the options to set. */
  edit(change: (file: ConfigFile) => boolean, done: string, options: string): void {
    this.setUp.edit(this.name, change, done, `set in Jest's options: ${options}`);
  }
}

function matches(pattern: string, path: string): boolean {
  try {
    return new RegExp(pattern).test(path);
  } catch {
    // Jest reports a pattern that is not valid.
    return false;
  }
}
