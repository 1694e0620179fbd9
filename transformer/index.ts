import type * as TS from 'typescript';
import { type Compiler, extendProgram } from './generator';
import { absolute } from './disk/paths';

const RUNTIME = absolute(__dirname, '../runtime/index.js');

/**
 * The ts-patch plugin.
 * @example "plugins": [{ "transform": "traitmock/transformer", "transformProgram": true }]
 */
function transformProgram(
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  _config: unknown,
  extras?: { readonly ts: Compiler },
): TS.Program {
  // Without the flag, ts-patch calls this as a source transformer, which has three arguments.
  if (!extras) {
    throw new Error(
      'traitmock/transformer must run before type checking. ' +
        'Add "transformProgram": true to its entry under "plugins" in your tsconfig.',
    );
  }
  // Another package's sources are checked but not emitted, and it may not depend on traitmock.
  const runtimeSpecifier = (fileName: string): string | undefined => {
    const file = program.getSourceFile(fileName);
    return file && program.isSourceFileFromExternalLibrary(file) ? RUNTIME : undefined;
  };
  return extendProgram(extras.ts, program, host, { runtimeSpecifier });
}

export = transformProgram;
