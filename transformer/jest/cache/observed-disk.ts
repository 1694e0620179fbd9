import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { digestOf, readText } from './files';

/** Questions put to the file system, with their answers. */
export type Observations = Record<string, string>;

export interface Listing {
  readonly files: string[];
  readonly directories: string[];
}

const QUESTIONS = {
  kind(path: string): string {
    const stats = statsOf(path);
    return stats?.isDirectory() ? 'folder' : stats ? 'file' : '';
  },
  real(path: string): string {
    return statsOf(path) ? realpathSync(path) : path;
  },
  text: (path: string): string => digestOf(readText(path) ?? '\0'),
  list: (path: string): string => JSON.stringify(list(path)),
};

type Question = keyof typeof QUESTIONS;

/** Whether the file system would give the same answers now. */
export function stillHold(observations: Observations): boolean {
  return Object.entries(observations).every(
    ([key, answer]) => QUESTIONS[key.slice(0, 4) as Question](key.slice(5)) === answer,
  );
}

/**
 * A file system for the compiler that notes what it is asked. A result worked out through it is
 * valid for as long as the observations hold, which can be checked without the compiler.
 */
export class ObservedDisk {
  constructor(readonly observations: Observations = {}) {}

  readonly fileExists = (path: string): boolean => this.ask('kind', path) === 'file';
  readonly directoryExists = (path: string): boolean => this.ask('kind', path) === 'folder';
  readonly realpath = (path: string): string => this.ask('real', path);
  readonly list = (path: string): Listing => JSON.parse(this.ask('list', path)) as Listing;
  readonly getDirectories = (path: string): string[] => this.list(path).directories;

  readonly readFile = (path: string): string | undefined => {
    const text = readText(path);
    this.observations[`text ${path}`] ??= digestOf(text ?? '\0');
    return text;
  };

  private ask(question: Question, path: string): string {
    return (this.observations[`${question} ${path}`] ??= QUESTIONS[question](path));
  }
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function list(folder: string): Listing {
  const listing: Listing = { files: [], directories: [] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statsOf(join(folder, entry.name)) : entry;
      if (target?.isDirectory()) listing.directories.push(entry.name);
      else if (target && /\.[cm]?[jt]sx?$/.test(entry.name)) listing.files.push(entry.name);
    }
  } catch {
    // The compiler too takes a folder that it cannot read as empty.
  }
  return { files: listing.files.sort(), directories: listing.directories.sort() };
}
