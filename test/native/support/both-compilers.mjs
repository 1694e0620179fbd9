// Makes the models of some files on TypeScript 7 and on TypeScript 6, from the built package. Both
// read the same libraries, so that only the compilers differ.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import ts from 'typescript';
import { differencesOf } from './differences.mjs';

const require = createRequire(import.meta.url);
const built = (name) => require(`../../../dist/transformer/${name}.js`);
const { analyseTags } = built('analysis/analyse-tags');
const { NativeLimitError } = built('checker/native/remote');
const { ObservedDisk } = built('host/cache/observed-disk');
const { findNative } = built('host/native/install');
const { NativeProcess } = built('host/native/process');
const { ProgramSnapshot } = built('host/native/snapshot');
const { declareMocks } = built('program/extend-program');
const { addCalls, analyseFile, contextOf } = built('program/file-models');

const native = new NativeProcess();
const libraries = new Map();

const installIn = (root) => ({ ...findNative(root, new ObservedDisk()), isRequired: true });

/** For TypeScript 6, with the libraries of TypeScript 7. */
export function createHost(root, options, texts = {}) {
  const host = ts.createCompilerHost(options, true);
  const { readFile, getSourceFile } = host;
  const folder = dirname(installIn(root).executable);
  host.getDefaultLibLocation = () => folder;
  host.getDefaultLibFileName = () => `${folder}/${ts.getDefaultLibFileName(options)}`;
  host.readFile = (name) => texts[name] ?? readFile(name);
  host.getSourceFile = (name, how) => {
    if (!name.startsWith(folder) || name in texts) return getSourceFile(name, how);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, how));
    return libraries.get(name);
  };
  return host;
}

/**
 * @param root A folder whose `typescript` is 7.
 * @param texts What stands in for the content of files.
 * @returns For a file, `{ differences, model }`, or `{ fallback }` with the reason.
 */
export function bothCompilers(root, roots, options, texts = {}) {
  const input = { roots, options, resolutions: [], texts, tagged: roots, onRead() {} };
  const snapshot = native.attempt(installIn(root), (on) => new ProgramSnapshot(on, input)).value;

  const host = createHost(root, options, texts);
  const program = ts.createProgram(roots, options, host);
  // Written types list a union in the checker's order, which this option makes TypeScript 7's.
  let ordered, extended;

  const compare = (model, make) => {
    try {
      return { model, differences: differencesOf(model, make()) };
    } catch (error) {
      return { model, fallback: error instanceof NativeLimitError ? error.message : error.stack };
    }
  };
  return {
    /** As a test run needs it, with the calls. */
    running(name) {
      const file = program.getSourceFile(name);
      const tags = analyseTags({ ...contextOf(ts, program, file), omitsTypes: true });
      const withMocks = () => (extended ??= declareMocks(ts, program, host));
      const hasErrors = program.getSyntacticDiagnostics(file).length > 0;
      const model = hasErrors ? undefined : addCalls(ts, tags, program, withMocks);
      return compare(model, () => snapshot.modelOf(name, file.text, () => [name]));
    },
    /** The tags with their written types, as declaring their mocks needs them. */
    typed(name) {
      ordered ??= ts.createProgram(roots, { ...options, stableTypeOrdering: true }, host);
      const { checked } = snapshot;
      return compare(analyseFile(ts, ordered, ordered.getSourceFile(name)), () =>
        analyseTags({ ...checked, file: checked.program.getSourceFile(name) }),
      );
    },
    dispose: () => snapshot.dispose(),
  };
}
