import { pathToFileURL } from 'node:url';
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { isSource } from '../disk/paths';
import { readText } from '../disk/read';
import type { Extension } from '../host';
import { extend } from './extend';
import { withRealReads } from './replace-reads';

/** A file's extended text with its source map, or undefined if it gains nothing. */
export function extendedSource(file: string, isCompiled: boolean): string | undefined {
  if (!isSource(file)) return undefined;
  return withRealReads(() => {
    const text = readText(file);
    const extension = text === undefined ? undefined : extend(file, text, isCompiled);
    if (extension === undefined) return undefined;
    const map = Buffer.from(JSON.stringify(mapFor(file, extension))).toString('base64');
    // In two parts, lest a tool take this line for the map of this file.
    return `${extension.code}\n//# source` + `MappingURL=data:application/json;base64,${map}\n`;
  });
}

/** Node's coverage report wants a URL, and drops a module's own range if its start is unmapped. */
function mapFor(file: string, { map }: Extension): object {
  const lines = decode(map.mappings);
  // Added text starts with a space, which can stand for the start of the file.
  if (lines[0]?.[0]?.length === 1) lines[0].splice(0, 1, [0, 0, 0, 0], [1]);
  return { ...map, sources: [pathToFileURL(file).href], mappings: encode(lines) };
}
