import { posix } from 'node:path';
import type * as TS from '../checker/api';
import type { Context } from './context';

/** By the places of their declarations. A checker's own order differs by compiler and by Program. */
export function inStableOrder({ program, checker }: Context, types: TS.Type[]): TS.Type[] {
  if (types.length < 2) return types;
  const keyOf = (type: TS.Type): string => {
    const node = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    if (!node) return '0';
    const file = node.getSourceFile();
    // Each compiler keeps its libraries in a place of its own.
    const isLibrary = program.isSourceFileDefaultLibrary(file);
    const name = isLibrary ? `1 ${posix.basename(file.fileName)}` : `2 ${file.fileName}`;
    return `${name} ${String(node.pos).padStart(9)}`;
  };
  const keyed = types.map((type) => ({ type, key: keyOf(type) }));
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const byText = (a: TS.Type, b: TS.Type): number =>
    compare(checker.typeToString(a), checker.typeToString(b));
  return keyed
    .sort((a, b) => compare(a.key, b.key) || byText(a.type, b.type))
    .map(({ type }) => type);
}
