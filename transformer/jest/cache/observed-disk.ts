import { kindOf, list, type Listing, readText, realPathOf } from '../../disk/read';
import { digestOf } from './digest';

/** Questions put to the file system, with their answers. */
export type Observations = Record<string, string>;

const QUESTIONS = {
  kind: kindOf,
  real: realPathOf,
  text: (path: string): string => digestOf(readText(path) ?? '\0'),
  list: (path: string): string => JSON.stringify(listCode(path)),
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

/** Other files come and go without bearing on a compilation. */
function listCode(folder: string): Listing {
  const { files, directories } = list(folder);
  return { files: files.filter((name) => /\.[cm]?[jt]sx?$/.test(name)), directories };
}
