import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import type { ExtendedFile, Extensions } from './extension';

const views = new WeakMap<ExtendedFile, TS.SourceFile>();

/**
 * A .tsbuildinfo file keeps a diagnostic's offset, and the next build reads it against the extended
 * text. So the offset is given in a view that shows the user's lines at the extended text's offsets.
 */
export function forBuildInfo<D extends TS.DiagnosticRelatedInformation>(
  ts: Compiler,
  diagnostic: D,
  extensionOf: Extensions,
): D {
  const related = (diagnostic as TS.Diagnostic).relatedInformation;
  const result = related
    ? {
        ...diagnostic,
        relatedInformation: related.map((one) => forBuildInfo(ts, one, extensionOf)),
      }
    : diagnostic;
  const extension = extensionOf(diagnostic.file);
  if (!extension || diagnostic.start === undefined) return result;

  const file = views.get(extension) ?? paddedView(ts, extension);
  views.set(extension, file);
  const inView = (position: number): number => {
    const { line, character } = extension.original.getLineAndCharacterOfPosition(position);
    return (file.getLineStarts()[line] ?? 0) + character;
  };
  const start = inView(diagnostic.start);
  const length = inView(diagnostic.start + (diagnostic.length ?? 0)) - start;
  return { ...result, file, start, length };
}

/** Each line ends in as many spaces as were inserted into it, which code frames trim. */
function paddedView(ts: Compiler, { original, insertions }: ExtendedFile): TS.SourceFile {
  let text = original.text;
  for (const insertion of insertions.toReversed()) {
    const end = original.getLineEndOfPosition(insertion.position);
    text = text.slice(0, end) + ' '.repeat(insertion.text.length) + text.slice(end);
  }
  const lineMap = ts.createSourceFile('', text, ts.ScriptTarget.Latest).getLineStarts();
  return Object.assign(Object.create(original) as TS.SourceFile, { text, lineMap });
}
