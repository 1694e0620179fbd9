import { posix } from 'node:path';
import type * as TS from 'typescript';
import { matchFiles, type Patterns, ts } from './compiler';
import type { Disk } from './disk';
import { absolute, foldersUpFrom, isSearched, relativePath } from '../disk/paths';
import { installedVersion, type Listing } from '../disk/read';

/** A tsconfig with all that it extends, or the defaults for a folder that has none. */
export interface Config {
  readonly path: string | undefined;
  readonly folder: string;
  readonly parsed: TS.ParsedCommandLine;
  /** The tsconfigs that it extends. */
  readonly bases: readonly string[];
  /** Whether `files` or `include` selects this file, or would if it existed. */
  selects(file: string): boolean;
}

/** A tsconfig that is missing or cannot be read. The message names the cause and the fix. */
export class ConfigError extends Error {}

const DEFAULTS = {
  compilerOptions: { module: 'preserve', jsx: 'preserve', strict: true, noEmit: true },
};

// Unknown options may be those of a later TypeScript, and a project may have no files yet.
const HARMLESS = new Set([5023, 5025, 6046, 17010, 17018, 18002, 18003]);

/** The nearest tsconfig.json in or above `folder`, within its repository. */
export function findConfig(folder: string, disk: Disk): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const path = absolute(above, 'tsconfig.json');
    if (disk.fileExists(path)) return path;
    const git = absolute(above, '.git');
    if (disk.directoryExists(git) || disk.fileExists(git)) break;
  }
  return undefined;
}

export function readConfig(path: string, disk: Disk): Config {
  const text = disk.readFile(path);
  if (text === undefined) {
    const cause = disk.fileExists(path) ? 'cannot be read' : 'does not exist';
    throw new ConfigError(`${shown(path)} ${cause}. Give the path of a tsconfig or its folder.`);
  }
  const source = ts.readJsonConfigFile(path, () => text);
  const folder = posix.dirname(path);
  const config = parse(path, folder, disk, (host) =>
    ts.parseJsonSourceFileConfigFileContent(source, host, folder, undefined, path),
  );
  const errors = ts.getConfigFileParsingDiagnostics(config.parsed);
  const error = errors.find(({ code }) => !HARMLESS.has(code));
  if (error) throw new ConfigError(describe(error, path));
  return { ...config, bases: source.extendedSourceFiles ?? [] };
}

export function defaultConfig(folder: string, disk: Disk): Config {
  const exclude = ['dist', ...packagesBelow(folder, disk)];
  return parse(undefined, folder, disk, (host) =>
    ts.parseJsonConfigFileContent({ ...structuredClone(DEFAULTS), exclude }, host, folder),
  );
}

export function packagesBelow(folder: string, disk: Disk): string[] {
  return disk
    .getDirectories(folder)
    .filter(isSearched)
    .map((name) => posix.join(folder, name))
    .filter((path) => disk.realpath(path) === path)
    .flatMap((path) =>
      disk.fileExists(`${path}/package.json`) ? path : packagesBelow(path, disk),
    );
}

function parse(
  path: string | undefined,
  folder: string,
  disk: Disk,
  read: (host: TS.ParseConfigHost) => TS.ParsedCommandLine,
): Config {
  let patterns: Patterns | undefined;
  const parsed = read({
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    realpath: disk.realpath,
    readDirectory: (from, extensions, exclude, include) => {
      patterns = { folder: from, extensions, exclude, include };
      return matchFiles(patterns, disk.list, disk.realpath);
    },
  });
  // TypeScript 5 takes in every @types package, and is not strict unless told.
  parsed.options.types ??= ['*'];
  if (installedVersion('typescript', folder)?.startsWith('5.')) parsed.options.strict ??= false;

  const files = new Set(parsed.fileNames);
  const selects = (file: string): boolean =>
    files.has(file) ||
    (patterns !== undefined && matchFiles(patterns, onlyFile(file), String).length > 0);
  return { path, folder, parsed, bases: [], selects };
}

/** A file system that holds one file. */
function onlyFile(file: string): (folder: string) => Listing {
  return (folder) => {
    const [name = '..', ...below] = posix.relative(folder, file).split('/');
    const names = name === '..' ? [] : [name];
    return below.length > 0 ? { files: [], directories: names } : { files: names, directories: [] };
  };
}

function describe({ file, start = 0, messageText }: TS.Diagnostic, path: string): string {
  const line = file ? `:${file.getLineAndCharacterOfPosition(start).line + 1}` : '';
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return `${shown(file?.fileName ?? path)}${line} is not a valid tsconfig: ${message}`;
}

const shown = (path: string): string => relativePath(process.cwd(), path);
