// Calls need no new types, so they are completed as a file is emitted. That spares a third Program,
// and describes only the files that are asked for.
import { createHash } from 'node:crypto';
import type * as TS from 'typescript';
import type { DescribedCalls } from '../analysis/calls/analyse-calls';
import { problemsOf } from '../analysis/calls/with-calls';
import { mentionsCalls } from '../analysis/calls/mentions';
import { isTypeScript } from '../analysis/context';
import type { Compiler } from '../checker/javascript';
import { callTransformer } from './call-transformer';
import { type DiagnosticsGetter, toDiagnostic } from './diagnostics';
import type { ExtendedProgram } from './extension';
import { callsOf } from './file-models';

const completed = new WeakSet<TS.Program>();

/** Makes a program report the calls that cannot be served, and emit the others with their specs. */
export function completeCalls(ts: Compiler, { program, extensionOf }: ExtendedProgram): void {
  const callers = new Set(
    program
      .getSourceFiles()
      .filter(
        (file) =>
          isTypeScript(file) &&
          !program.isSourceFileFromExternalLibrary(file) &&
          mentionsCalls(file.text),
      ),
  );
  if (callers.size === 0 || completed.has(program)) return;
  completed.add(program);

  const analyses = new Map<TS.SourceFile, DescribedCalls>();
  const analysisOf = (file: TS.SourceFile): DescribedCalls => {
    if (!analyses.has(file)) analyses.set(file, callsOf(ts, program, file));
    return analyses.get(file)!;
  };
  const callersAmong = (target: TS.SourceFile | undefined): TS.SourceFile[] => {
    const file = target && (program.getSourceFile(target.fileName) ?? target);
    return file ? [file].filter((one) => callers.has(one)) : [...callers];
  };
  const diagnosticsOf = (file: TS.SourceFile): TS.Diagnostic[] => {
    const { original = file, insertions = [] } = extensionOf(file) ?? {};
    return problemsOf(analysisOf(file), original, insertions).map((one) =>
      toDiagnostic(ts, original, one),
    );
  };

  // An incremental build asks for the second, and does not cache it.
  const getters = program as unknown as Record<string, DiagnosticsGetter | undefined>;
  for (const name of ['getSemanticDiagnostics', 'getProgramDiagnostics']) {
    const get = getters[name];
    if (!get) continue;
    getters[name] = (file, ...rest) => [
      ...get(file, ...rest),
      ...callersAmong(file).flatMap(diagnosticsOf),
    ];
  }

  const emit = program.emit.bind(program);
  program.emit = (target, write, token, onlyDeclarations, custom, ...rest) => {
    const files = onlyDeclarations ? [] : callersAmong(target);
    const models = new Map(files.map((file) => [file.fileName, analysisOf(file).model]));
    const before = [callTransformer(ts, models), ...(custom?.before ?? [])];
    return emit(target, write, token, onlyDeclarations, { ...custom, before }, ...rest);
  };

  for (const file of callers) extendVersion(file, () => analysisOf(file));
}

/** Only an incremental or watching build gives its files versions. */
type Versioned = TS.SourceFile & { version?: string };

const ownVersions = new WeakMap<TS.SourceFile, string>();

/** Such a build emits a file again when its version changes, which it now does with its specs. */
function extendVersion(file: Versioned, analyse: () => DescribedCalls): void {
  const own = ownVersions.get(file) ?? file.version;
  if (own === undefined) return;
  ownVersions.set(file, own);
  let version: string | undefined;
  const digest = (): string => createHash('sha256').update(JSON.stringify(analyse())).digest('hex');
  Object.defineProperty(file, 'version', {
    configurable: true,
    get: () => (version ??= `${own}+${digest()}`),
    set: (value: string) => void (version = value),
  });
}
