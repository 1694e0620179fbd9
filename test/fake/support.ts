import { join } from 'node:path';
import ts from 'typescript';
import { fake } from 'traitmock';
import { findCalls } from '../../transformer/analysis/calls/find-calls';
import { describeFakes } from '../../transformer/analysis/fake/describe-fakes';
import { createCompilerHost } from '../support/compiler-host';
import { contextOf } from '../../transformer/program/file-models';

const FILE = join(__dirname, 'in-memory.ts');
const parsed = new Map<string, ts.SourceFile | undefined>();

/** A Program over one text that may use `fake`. Every other file is parsed once. */
export function compile(text: string, lib = ['lib.es2022.d.ts']) {
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib,
    types: [],
    paths: { traitmock: [join(__dirname, '../../runtime/fake/fake.ts')] },
  };
  const host = createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    const source = `import { fake } from 'traitmock';\n${text}`;
    if (name === FILE) return ts.createSourceFile(name, source, version);
    if (!parsed.has(name)) parsed.set(name, parse(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([FILE], options, host);
  const file = program.getSourceFile(FILE)!;
  const context = contextOf(ts, program, file);
  return {
    /** Each with the line that it is about. */
    errors: () =>
      [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ start, messageText }) =>
          `${file.text.split('\n')[file.getLineAndCharacterOfPosition(start!).line]}\n` +
          ts.flattenDiagnosticMessageText(messageText, '\n'),
      ),
    /** A spec or a complaint for each call. */
    results: () =>
      describeFakes(
        context,
        findCalls(context).map(({ node }) => node),
      ),
  };
}

/** What the call that `result` describes returns. */
export function run(result: object, given?: unknown) {
  if (!('table' in result)) throw new Error(JSON.stringify(result));
  return Reflect.get(fake, '~of')(() => JSON.stringify(result.table))(given);
}
