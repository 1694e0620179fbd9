import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { absolute, relativePath } from '../disk/paths';
import { Host, mayGainText, type Extension } from '../host';
import { needsCommonJs } from './module-syntax';

const RUNTIME = absolute(__dirname, '../../runtime/index.js');

let host: Host | undefined;

/**
 * What a file gains, on the user's own lines.
 * @param isCompiled Whether tsx or Bun will compile it, where Node would only strip its types.
 */
export function extend(file: string, text: string, isCompiled: boolean): Extension | undefined {
  if (!mayGainText(file, text)) return undefined;
  // tsx sets this variable for its --tsconfig.
  host ??= new Host({ root: process.cwd(), tsconfig: process.env.TSX_TSCONFIG_PATH || undefined });
  const isCommonJs = needsCommonJs(file, text, isCompiled);
  return host.extend(file, text, {
    load: isCommonJs ? 'require' : 'import',
    moduleExports: isCommonJs,
    keepLines: true,
    runtimeSpecifier: runtimeFrom(file),
  });
}

/** The file may be in a package that does not depend on traitmock. */
function runtimeFrom(file: string): string {
  try {
    createRequire(file).resolve('traitmock');
    return 'traitmock';
  } catch {
    // Only a relative path suits both `import` and `require` on Windows.
    return `./${relativePath(dirname(file), RUNTIME)}`;
  }
}
