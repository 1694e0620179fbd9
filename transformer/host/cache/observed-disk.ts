import { posix } from 'node:path';
import { mentionsTag } from '../../analysis/tags';
import { isSearched } from '../../disk/paths';
import {
  fileKindOf,
  listFolder,
  type Listing,
  readText,
  realPathOf,
  stampOf,
} from '../../disk/read';
import type { FileRecord } from '../imports/file-records';
import { scan, type Scan } from '../imports/scan';
import { digestOf } from './digest';

/** Answers by question and path. One about content is followed by the stamp of the file or folder. */
export type Observations = Record<string, string>;

const QUESTIONS = {
  vars: (name: string): string => process.env[name] ?? '',
  kind: fileKindOf,
  real: realPathOf,
  list: (path: string): string => summaryOf(listFolder(path)),
  pack: (path: string): string => digestOfListing(listFolder(path)),
  text: (path: string): string => digestOf(readText(path) ?? '\0'),
  refs: (path: string): string => referencesOf(path, readText(path)),
  scan: (path: string): string => referencesIn(scan(path, readText(path) ?? '')),
};

/** A package's own folder, or one below it. */
const PACKAGE_FOLDER = /\/node_modules\/(@[^/]+\/[^/]|[^@])(?!.*\/node_modules(\/@[^/]*)?$)/;

/** The names in such a folder. `spellings` has them all in lower case. */
type PackageFolder = Record<'files' | 'directories' | 'spellings', ReadonlySet<string>>;

/**
 * Whether the file system would give the same answers now. A file that has the same content under a
 * new stamp, as after a checkout or an install, gets that stamp in `observations`.
 */
export function stillHold(observations: Observations, onRestamped?: () => void): boolean {
  return Object.entries(observations).every(([key, observed]) => {
    const [question, path] = [key.slice(0, 4) as keyof typeof QUESTIONS, key.slice(5)];
    const [answer, earlier] = observed.split('\0');
    // The stamp comes first, so that it never vouches for a later edit.
    const stamp = earlier === undefined ? '' : stampOf(path);
    if (stamp && stamp === earlier) return true;
    if (QUESTIONS[question](path) !== answer) return false;
    if (stamp) {
      observations[key] = `${answer}\0${stamp}`;
      onRestamped?.();
    }
    return true;
  });
}

/**
 * A file system for the compiler that notes what it is asked. A result worked out through it is
 * valid for as long as the observations hold, which can be checked without the compiler.
 */
export class ObservedDisk {
  private readonly packageFolders = new Map<string, PackageFolder>();

  constructor(readonly observations: Observations = {}) {}

  readonly fileExists = (path: string): boolean => this.kindOf(path) === 'file';
  readonly directoryExists = (path: string): boolean => this.kindOf(path) === 'folder';
  readonly realpath = (path: string): string => this.ask('real', path);
  readonly variable = (name: string): string => this.ask('vars', name);
  readonly getDirectories = (path: string): string[] => this.list(path).directories;

  readonly list = (folder: string): Listing => {
    const listing = listFolder(folder);
    this.observations[`list ${folder}`] ??= summaryOf(listing);
    return listing;
  };

  readonly readFile = (path: string): string | undefined => {
    const stamp = stampOf(path);
    const text = readText(path);
    // The earliest answer is kept, so that an edit during the run shows afterwards.
    this.observations[`text ${path}`] ??= `${digestOf(text ?? '\0')}\0${stamp}`;
    return text;
  };

  /** Observes a file anew, after traitmock itself has written it. After a failure, nothing holds. */
  noteWritten(path: string, hasSucceeded = true): void {
    if (hasSucceeded) delete this.observations[`text ${path}`];
    else this.observations[`text ${path}`] = '';
    this.readFile(path);
  }

  /** Says of a file that was read as `text` that only its imports bore on the result. */
  noteImportsOnly(path: string, text: string): void {
    const references = referencesOf(path, text);
    const stamp = this.observations[`text ${path}`]?.split('\0')[1];
    if (!references || stamp === undefined) return;
    delete this.observations[`text ${path}`];
    this.observations[`refs ${path}`] = `${references}\0${stamp}`;
  }

  /** Observes a file that was read elsewhere. */
  noteRecord(path: string, record: FileRecord, importsOnly: boolean): void {
    const references = importsOnly ? referencesIn(record) : '';
    if (references) this.observations[`scan ${path}`] = `${references}\0${record.stamp}`;
    else this.observations[`text ${path}`] = `${record.hash}\0${record.stamp}`;
  }

  /** A package has thousands of paths tried in it, and one stamp for each folder vouches for them. */
  private kindOf(path: string): string {
    const folder = posix.dirname(path);
    if (!PACKAGE_FOLDER.test(folder)) return this.ask('kind', path);
    const { files, directories, spellings } =
      this.packageFolders.get(folder) ?? this.listPackageFolder(folder);
    const name = posix.basename(path);
    if (files.has(name)) return 'file';
    if (directories.has(name)) return 'folder';
    // Only the disk knows whether it takes another spelling of a name.
    const mayExist = !/^\w[\w.-]*$/.test(name) || spellings.has(name.toLowerCase());
    return mayExist ? fileKindOf(path) : '';
  }

  private listPackageFolder(folder: string): PackageFolder {
    const stamp = stampOf(folder);
    const listing = listFolder(folder);
    this.observations[`pack ${folder}`] ??= `${digestOfListing(listing)}\0${stamp}`;
    const { files, directories } = listing;
    const spellings = new Set([...files, ...directories].map((name) => name.toLowerCase()));
    const entries = { files: new Set(files), directories: new Set(directories), spellings };
    this.packageFolders.set(folder, entries);
    return entries;
  }

  private ask(question: 'kind' | 'real' | 'vars', path: string): string {
    return (this.observations[`${question} ${path}`] ??= QUESTIONS[question](path));
  }
}

/** Nothing for a file that can bear on a mock by more than its imports. */
function referencesOf(path: string, text: string | undefined): string {
  return text === undefined || mentionsTag(text) ? '' : referencesIn(scan(path, text));
}

/** Nothing for a file that can change the types of those that do not import it. */
const referencesIn = ({ isModule, augments, references }: Scan): string =>
  isModule && !augments ? digestOf(JSON.stringify(references)) : '';

const digestOfListing = (listing: Listing): string => digestOf(JSON.stringify(listing));

/** Other files come and go without bearing on a compilation. */
function summaryOf({ files, directories }: Listing): string {
  const matters = (name: string): boolean =>
    /\.[cm]?[jt]sx?$|^(tsconfig.*|package)\.json$/.test(name);
  return [...files.filter(matters), '', ...directories.filter(isSearched)].join('/');
}
