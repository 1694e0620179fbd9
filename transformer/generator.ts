// What the adapters use. The compiler instance is always an argument: nothing here loads one.

export type { Compiler } from './checker/javascript';
export type { FileModel, MockModel } from './model/model';
export type { Problem } from './model/problems';

/** `mentionsTag(text)`: a cheap test of whether a file could hold a tag. */
export { mentionsTag } from './analysis/tags';
/**
 * `isAnnotated(program, file)`: the same for a file of a program, leaving out compiled libraries.
 * `analyseFile(ts, program, file)`: its mocks and problems, as plain data.
 */
export { isAnnotated } from './analysis/analyse-tags';
export { analyseFile } from './program/file-models';
/** `formatProblem(fileName, problem, severity?)`: a problem as two lines of text. */
export { formatProblem } from './model/problems';
/** `toDiagnostic(ts, file, problem)`: a problem as a compiler diagnostic. */
export { toDiagnostic } from './program/diagnostics';

/** `extendProgram(ts, program, host, options?)`: the type-checked route. */
export { type ExtendOptions, extendProgram } from './program/extend-program';
export type { SourceFileCache } from './program/extension';

/** `inPlaceInsertions(model, options)`: what to add to a file, for routes that only transpile. */
export { type InPlaceOptions, inPlaceInsertions } from './emit/in-place';
/** `applyInsertions(text, insertions)`: `text` is that of the analysed source file, so has no BOM. */
export { type Insertion, applyInsertions } from './emit/insertions';
/** `restoreSourceMap(map, text, insertions)`, and the same for code that ends in an inline map. */
export { restoreInlineSourceMap, restoreSourceMap } from './emit/source-map';

/** `emitSibling(model)`: the name and text of `greeter.mock.ts`, and what it cannot reach. */
export { emitSibling } from './emit/sibling';
/** `emitEnvFile(models, fileName)`: the same for `traitmock-env.d.ts`. */
export { emitEnvFile } from './emit/env-file';
/** `siblingFileName(sourceFileName)`: where the sibling of a source file goes. */
export { siblingFileName } from './emit/paths';
/**
 * `generatedFormat(text)`: the format version of a file that traitmock wrote, else undefined.
 * `isGeneratedEnvFile(fileName, text)`: whether it is the output of `traitmock types`.
 */
export {
  ENV_FILE,
  FORMAT,
  type GeneratedFile,
  generatedFormat,
  isGeneratedEnvFile,
} from './emit/generated-files';
