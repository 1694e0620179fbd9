import { posix } from 'node:path';
import type { ImportEnding } from '../model/model';

const EXTENSION = /(\.d)?\.([cm]?)tsx?$/;

/** How the file `from` imports the source file `to`. */
export function relativeSpecifier(from: string, to: string, ending: ImportEnding): string {
  // Both are rooted, so that the working directory plays no part on any platform.
  const rooted = (path: string): string => `/${path.replaceAll('\\', '/')}`;
  const path = posix.relative(posix.dirname(rooted(from)), rooted(to));
  const specifier = path.replace(EXTENSION, (extension, declaration, format: string) => {
    if (ending === 'ts' && !declaration) return extension;
    return ending === 'none' && !format ? '' : `.${format}js`;
  });
  return specifier.startsWith('../') ? specifier : `./${specifier}`;
}

/** `greeter.mock.ts` for `greeter.ts`. It keeps the module format of an .mts or .cts source. */
export function siblingFileName(sourceFileName: string): string {
  return sourceFileName.replace(EXTENSION, '.mock.$2ts');
}
