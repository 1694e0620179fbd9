import { shown } from '../disk/paths';
import { applyInsertions, type Insertion } from '../emit/insertions';
import { restoreSourceMap, type SourceMap } from '../emit/source-map';
import { formatProblem, type Problem } from '../model/problems';
import { mappingsOf } from './mappings';

/** A file with what it gains. */
export class Extension {
  /** Still TypeScript: the user's text, with plain JavaScript added. */
  readonly code: string;

  constructor(
    private readonly file: string,
    /** The user's own. */
    readonly text: string,
    private readonly insertions: readonly Insertion[],
  ) {
    this.code = applyInsertions(text, insertions);
  }

  /** From `code` to the user's text. */
  get map(): SourceMap & { version: 3; sources: string[]; names: string[] } {
    const mappings = mappingsOf(this.text, this.insertions);
    return { version: 3, sources: [this.file], sourcesContent: [this.text], names: [], mappings };
  }

  /** Istanbul counts unmapped code towards whatever of the user's follows it on its line. */
  withLineBreaks(): Extension {
    const insertions = this.insertions.map((one) =>
      one.attached ? one : { ...one, text: `${one.text}\n` },
    );
    return new Extension(this.file, this.text, insertions);
  }

  /** Turns the map of whatever compiled `code` into a map to the user's text. */
  restore<Map extends SourceMap>(map: Map): Map {
    return restoreSourceMap(map, this.text, this.insertions);
  }
}

/** The tags of one file that cannot be honoured. It prints as its message alone. */
export class RefusalError extends Error {
  declare readonly problems: readonly Problem[];

  constructor(file: string, problems: readonly Problem[]) {
    super(problems.map((problem) => formatProblem(shown(file), problem)).join('\n\n'));
    this.stack = this.message;
    // Node prints an error's enumerable properties.
    Object.defineProperty(this, 'problems', { value: problems });
  }
}
