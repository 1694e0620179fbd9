import { dirname, join } from 'node:path';
import { foldersUpFrom } from '../disk/paths';
import { readText } from '../disk/read';

const ES_SYNTAX = /^[ \t]*(import|export)\b(?!\s*[.(]|\s+(type|interface|declare)\b)/m;
const COMMONJS_EXPORT = /^[ \t]*(module\.exports\b|exports\.\w+\s*=)/m;
const REQUIRE_CALL = /\brequire\(['"]/;

/** Whether what a file gains must be written with `require` and `module.exports`. */
export function needsCommonJs(file: string, text: string, isCompiled: boolean): boolean {
  if (ES_SYNTAX.test(text)) return false;
  const declared = declaredFormat(file);
  if (declared === 'module') return false;
  // A compiler would turn an added `export` into one that the user's assignment overwrites.
  if (COMMONJS_EXPORT.test(text)) return true;
  return !isCompiled && (declared === 'commonjs' || REQUIRE_CALL.test(text));
}

function declaredFormat(file: string): string | undefined {
  if (file.endsWith('.cts')) return 'commonjs';
  if (file.endsWith('.mts')) return 'module';
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = readText(join(folder, 'package.json'));
    if (manifest !== undefined) return (JSON.parse(manifest) as { type?: string }).type;
  }
  return undefined;
}
