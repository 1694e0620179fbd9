import { createHash } from 'node:crypto';
import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import type { Insertion } from '../emit/insertions';
import type { FileModel } from '../model/model';

/** One annotated file, before and after. Without mocks, `extended` is `original`. */
export interface ExtendedFile {
  readonly original: TS.SourceFile;
  readonly extended: TS.SourceFile;
  readonly model: FileModel;
  readonly insertions: readonly Insertion[];
  /** Those of the user's own text. */
  readonly syntaxErrors: readonly TS.Diagnostic[];
}

/** Finds the extension of a file, given either form of it. */
export type Extensions = (file: TS.SourceFile | undefined) => ExtendedFile | undefined;

export interface ExtendedProgram {
  readonly program: TS.Program;
  readonly extensionOf: Extensions;
}

/** Parsed files by name, kept by the caller from one call of `extendProgram` to the next. */
export type SourceFileCache = Map<string, TS.SourceFile>;

/** A stand-in for `original` with another text. */
export function replacementFor(
  ts: Compiler,
  original: TS.SourceFile,
  text: string,
  cache: SourceFileCache | undefined,
): TS.SourceFile {
  const { fileName, languageVersion, impliedNodeFormat } = original;
  const cached = cache?.get(fileName);
  if (cached?.text === text && cached.impliedNodeFormat === impliedNodeFormat) return cached;

  const { setExternalModuleIndicator, jsDocParsingMode } = original as TS.SourceFile &
    Pick<TS.CreateSourceFileOptions, 'setExternalModuleIndicator' | 'jsDocParsingMode'>;
  const file = ts.createSourceFile(fileName, text, {
    languageVersion,
    impliedNodeFormat,
    setExternalModuleIndicator,
    jsDocParsingMode,
  });
  // Incremental builds compare versions, so an edit to a base type emits the mock again.
  Object.assign(file, { version: createHash('sha256').update(text).digest('hex') });
  cache?.set(fileName, file);
  return file;
}
