import type * as TS from 'typescript';
import type { Compiler } from '../checker/javascript';
import { type SourceMap, restoreInlineSourceMap, restoreSourceMap } from '../emit/source-map';
import { constantsToLet } from './constants';
import { restoreAll } from './diagnostics';
import type { Extensions } from './extension';

/** Finishes what `program` emits, and makes its source maps describe the user's own text. */
export function restoreOutput(ts: Compiler, program: TS.Program, extensionOf: Extensions): void {
  const emit = program.emit.bind(program);
  const { writeFile: writeToHost } = program as unknown as { writeFile: TS.WriteFileCallback };

  program.emit = (target, write = writeToHost, token, onlyDeclarations, custom, ...rest) => {
    const writeRestored: TS.WriteFileCallback = (fileName, text, bom, onError, sources, data) => {
      const extension = sources?.length === 1 ? extensionOf(sources[0]) : undefined;
      if (extension && extension.insertions.length > 0) {
        const { original, insertions } = extension;
        text = fileName.endsWith('.map')
          ? JSON.stringify(
              restoreSourceMap(JSON.parse(text) as SourceMap, original.text, insertions),
            )
          : restoreInlineSourceMap(text, original.text, insertions);
      }
      write(fileName, text, bom, onError, sources, data);
    };
    const before = [constantsToLet(ts, extensionOf), ...(custom?.before ?? [])];
    const file = extensionOf(target)?.extended ?? target;
    const result = emit(
      file,
      writeRestored,
      token,
      onlyDeclarations,
      { ...custom, before },
      ...rest,
    );
    return { ...result, diagnostics: restoreAll(ts, result.diagnostics, extensionOf) };
  };
}
