import { isSource } from '../disk/paths';
import { readText } from '../disk/read';
import { extend } from './extend';
import { withRealReads } from './next-read';

/** A file's extended text with its source map, or undefined if it gains nothing. */
export function extendedSource(file: string, isCompiled: boolean): string | undefined {
  if (!isSource(file)) return undefined;
  return withRealReads(() => {
    const text = readText(file);
    const extension = text === undefined ? undefined : extend(file, text, isCompiled);
    if (extension === undefined) return undefined;
    const map = Buffer.from(JSON.stringify(extension.map)).toString('base64');
    // In two parts, lest a tool take this line for the map of this file.
    return `${extension.code}\n//# source` + `MappingURL=data:application/json;base64,${map}\n`;
  });
}
