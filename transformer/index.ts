import type * as TS from 'typescript';
import { type Compiler, extendProgram } from './generator';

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
  return extendProgram(extras.ts, program, host);
}

export = transformProgram;
