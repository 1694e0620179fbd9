import { join } from 'node:path';
import ts from 'typescript';
import { extendProgram } from '../../transformer/generator';
import type { MockCallSpec } from '../../transformer/model/calls';
import { callsOf } from '../../transformer/program/file-models';
import { checkout } from '../support';
import { createCompilerHost } from '../support/compiler-host';

const parsed = new Map<string, ts.SourceFile | undefined>();

export const IMPORT = "import { deepMock, mock } from 'traitmock';\n";

/** A program over texts in memory, of which `main.ts` is the one to look at. */
export function compile(files: Record<string, string>, extra: ts.CompilerOptions = {}) {
  const folder = join(checkout, 'in-memory').replaceAll('\\', '/');
  const texts = new Map(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2022.d.ts'],
    types: [],
    paths: { traitmock: [join(checkout, 'dist/runtime/index.d.ts')] },
    ...extra,
  };
  const real = createCompilerHost(options);
  const host: ts.CompilerHost = {
    ...real,
    directoryExists: undefined,
    fileExists: (name) => texts.has(name) || real.fileExists(name),
    getSourceFile(name, how) {
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name)!, how);
      if (!parsed.has(name)) parsed.set(name, real.getSourceFile(name, how));
      return parsed.get(name);
    },
  };
  const program = extendProgram(ts, ts.createProgram([...texts.keys()], options, host), host);
  const file = program.getSourceFile(`${folder}/main.ts`)!;

  return {
    specs: () => callsOf(ts, program, file).model.specs as MockCallSpec[],
    /** The generator's diagnostics, each with the text that it points at. */
    refusals: () =>
      program
        .getSemanticDiagnostics(file)
        .filter(({ code }) => code > 77000)
        .map(({ code, file, start, length, messageText }) => {
          const message = ts.flattenDiagnosticMessageText(messageText, '\n').replace(/\n\s*/, ' ');
          return `${file!.text.slice(start, start! + length!)}: TS${code} ${message}`;
        }),
    output() {
      let output = '';
      program.emit(file, (_, text) => (output = text));
      return output;
    },
  };
}

export const specOf = (main: string, others: Record<string, string> = {}) =>
  compile({ 'main.ts': IMPORT + main, ...others }).specs()[0]!;
