import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { absolute, foldersUpFrom, shown } from '../disk/paths';
import { installedVersion, type Listing } from '../disk/read';
import { isBundled } from './bundled-compiler';
import type { ObservedDisk } from './cache/observed-disk';

/** A tsconfig with all that it extends, or the defaults for a folder that has none. */
export interface Config {
  readonly path: string | undefined;
  readonly folder: string;
  /** Its `errors` include those of syntax. */
  readonly parsed: TS.ParsedCommandLine;
  /** The tsconfigs that it extends. */
  readonly bases: readonly string[];
  /** Whether `files` or `include` selects this file, or would if it existed. */
  selects(file: string): boolean;
}

/** A tsconfig that is missing or cannot be read. The message names the cause and the fix. */
export class ConfigError extends Error {}

/** What a tsconfig's `include` and `exclude` come to. */
type Patterns = [
  folder: string,
  extensions: readonly string[],
  exclude: readonly string[] | undefined,
  include: readonly string[],
];

/** The nearest tsconfig.json in or above `folder`, within its repository. */
export function findConfig(folder: string, disk: ObservedDisk): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const path = absolute(above, 'tsconfig.json');
    if (disk.fileExists(path)) return path;
    const git = absolute(above, '.git');
    if (disk.directoryExists(git) || disk.fileExists(git)) break;
  }
  return undefined;
}

/** The tsconfig at `path`, or without one the settings `json` for a folder. */
export type ConfigSource = { path: string } | { path?: undefined; folder: string; json: object };

export const folderOf = (source: ConfigSource): string =>
  source.path === undefined ? source.folder : posix.dirname(source.path);

export function loadConfig(
  ts: Compiler,
  disk: ObservedDisk,
  from: ConfigSource,
  overrides?: object,
): Config {
  const { path } = from;
  const folder = folderOf(from);
  const text = from.path === undefined ? JSON.stringify(from.json) : disk.readFile(from.path);
  if (text === undefined) {
    const cause = disk.fileExists(path ?? '') ? 'cannot be read' : 'does not exist';
    throw new ConfigError(
      `${shown(path ?? '')} ${cause}. Give the path of a tsconfig or its folder.`,
    );
  }
  const name = path ?? absolute(folder, 'tsconfig.json');
  const { error, ...read } = ts.parseConfigFileTextToJson(name, text);
  const json = read.config as { compilerOptions?: object } | undefined;
  const compilerOptions = { ...json?.compilerOptions, ...overrides };
  const source = ts.readJsonConfigFile(name, () =>
    overrides && !error ? JSON.stringify({ ...json, compilerOptions }, null, 2) : text,
  );

  let patterns: Patterns | undefined;
  const host: TS.ParseConfigHost = {
    ...disk,
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    readDirectory: (root, extensions, exclude, include) =>
      matchFiles(ts, (patterns = [root, extensions, exclude, include]), disk),
  };
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, folder, undefined, name);
  parsed.errors = [...ts.getConfigFileParsingDiagnostics(parsed)];
  if (isBundled(ts)) {
    // TypeScript 5 takes in every @types package, and is not strict unless told.
    parsed.options.types ??= ['*'];
    if (hasTypeScript5(folder, disk)) parsed.options.strict ??= false;
    // Vite, swc and Babel take JSX without this option, but the compiler then imports no .tsx file.
    parsed.options.jsx ??= ts.JsxEmit.Preserve;
  }

  const files = new Set(parsed.fileNames);
  const selects = (file: string): boolean =>
    files.has(file) || (!!patterns && matchFiles(ts, patterns, onlyFile(file)).length > 0);
  return { path, folder, parsed, bases: source.extendedSourceFiles ?? [], selects };
}

export const hasTypeScript5 = (folder: string, disk: ObservedDisk): boolean =>
  installedVersion('typescript', folder, disk.readFile)?.startsWith('5.') ?? false;

// Unknown options may be those of a later TypeScript, and a project may have no files yet.
export const HARMLESS_CONFIG_ERRORS = new Set([5023, 5025, 6046, 17010, 17018, 18002, 18003]);

/** `config`, unless it has an error that matters. */
export function usable(ts: Compiler, config: Config): Config {
  const error = config.parsed.errors.find(({ code }) => !HARMLESS_CONFIG_ERRORS.has(code));
  if (!error) return config;
  const { file, start = 0, messageText } = error;
  const line = file ? `:${file.getLineAndCharacterOfPosition(start).line + 1}` : '';
  const place = shown(file?.fileName ?? config.path ?? config.folder) + line;
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  throw new ConfigError(`${place} is not a valid tsconfig: ${message}`);
}

type Folders = Pick<ObservedDisk, 'list' | 'realpath'>;

/** `ts.sys.readDirectory` is this internal function, over a file system that cannot be observed. */
export function matchFiles(
  ts: Compiler,
  patterns: Patterns,
  { list, realpath }: Folders,
): string[] {
  const { matchFiles: match } = ts as unknown as { matchFiles: (...args: unknown[]) => string[] };
  const depth = undefined;
  return match(...patterns, ts.sys.useCaseSensitiveFileNames, patterns[0], depth, list, realpath);
}

/** A file system that holds one file. */
function onlyFile(file: string): Folders {
  const list = (folder: string): Listing => {
    const [name = '..', ...below] = posix.relative(folder, file).split('/');
    const names = name === '..' ? [] : [name];
    return below.length > 0 ? { files: [], directories: names } : { files: names, directories: [] };
  };
  return { list, realpath: String };
}
