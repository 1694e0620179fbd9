import { readText, kindOf, list, type Listing, realPathOf } from '../disk/read';
import { emptyFootprint, outlineOf, stampOf, summaryOf } from './footprint';

/** The file system as a compiler host wants it. It notes what it is asked. */
export class Disk {
  readonly footprint = emptyFootprint();

  readonly fileExists = (path: string): boolean => this.kind(path) === 'file';
  readonly directoryExists = (path: string): boolean => this.kind(path) === 'folder';
  readonly getDirectories = (path: string): string[] => this.list(path).directories;
  readonly realpath = (path: string): string => (this.footprint.links[path] = realPathOf(path));

  readonly readFile = (path: string): string | undefined => {
    // The earliest stamp is kept, so that an edit during the run shows afterwards.
    this.footprint.stamps[path] ??= stampOf(path);
    return readText(path);
  };

  readonly list = (folder: string): Listing => {
    const listing = list(folder);
    this.footprint.listings[folder] ??= summaryOf(listing);
    return listing;
  };

  /** Says that only the imports of this file bore on the result. */
  noteOutline(path: string, text: string): void {
    const outline = outlineOf(text);
    if (outline !== undefined) this.footprint.outlines[path] = outline;
  }

  private kind(path: string): string {
    const kind = kindOf(path);
    this.footprint.kinds[path] ??= kind;
    return kind;
  }
}
