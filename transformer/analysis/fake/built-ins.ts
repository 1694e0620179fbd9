import type * as TS from '../../checker/api';
import type { BuiltInName } from '../../../runtime/fake/table';
import type { Context } from '../context';

/** What a type of the platform becomes in a fake. */
export type Platform = BuiltInName | 'array' | 'map' | 'promise' | 'function' | 'object';

const SAME_NAME: readonly BuiltInName[] = [
  ...(['AbortController', 'AbortSignal', 'Blob', 'FormData', 'Headers'] as const),
  ...(['URL', 'URLSearchParams', 'Date', 'Error', 'RegExp', 'Set', 'WeakMap', 'WeakSet'] as const),
  ...(['ArrayBuffer', 'SharedArrayBuffer', 'Buffer', 'DataView', 'Uint8ClampedArray'] as const),
  ...(['Int8Array', 'Int16Array', 'Int32Array', 'BigInt64Array', 'Float32Array'] as const),
  ...(['Uint8Array', 'Uint16Array', 'Uint32Array', 'BigUint64Array', 'Float64Array'] as const),
];

const BY_NAME = new Map<string, Platform>([
  ...SAME_NAME.map((name) => [name, name] as const),
  ...named('array', 'Array ReadonlyArray ArrayLike Iterable'),
  ...named('map', 'Map ReadonlyMap'),
  ...named('promise', 'Promise PromiseLike'),
  ...named('function', 'Function CallableFunction NewableFunction'),
  ...named('object', 'Object'),
  ...named('Set', 'ReadonlySet'),
  ...named('Uint8Array', 'ArrayBufferView'),
  ...named('Iterator', 'Iterator IterableIterator IteratorObject Generator'),
  ...named('Iterator', 'ArrayIterator MapIterator SetIterator'),
  ...named('AsyncIterator', 'AsyncIterable AsyncIterator AsyncIterableIterator'),
  ...named('AsyncIterator', 'AsyncIteratorObject AsyncGenerator'),
]);

/** These say what a value can do, not what it is, so a type that extends one is a plain object. */
const PROTOCOL = /Itera|^(ArrayLike|ArrayBufferView|PromiseLike|Object)$/;
const NODE_TYPES = /\/node_modules\/(@types\/node|undici-types)\//;

function named(platform: Platform, names: string): (readonly [string, Platform])[] {
  return names.split(' ').map((name) => [name, platform]);
}

/** A project's or a package's own `Map` or `Headers` is not the one meant. */
export function platformOf({ program, checker }: Context, type: TS.Type): Platform | undefined {
  const symbol = type.getSymbol();
  const platform = symbol && BY_NAME.get(symbol.name);
  const isPlatform = (file: TS.ProgramFile): boolean =>
    program.isSourceFileDefaultLibrary(file) || NODE_TYPES.test(file.fileName);
  if (!platform || !checker.filesOf(symbol).some(isPlatform)) return undefined;
  // A class has the same symbol as its instances.
  return type.getConstructSignatures().length === 0 ? platform : undefined;
}

/** The built-in class or the tuple that `type` extends, or is an intersection with. */
export function builtInBaseOf(context: Context, type: TS.Type): TS.Type | undefined {
  const declared = (type as Partial<TS.TypeReference>).target ?? type;
  const parents = type.isIntersection() ? type.types : (declared.getBaseTypes() ?? []);
  for (const parent of parents) {
    const isBuiltIn = platformOf(context, parent)
      ? !PROTOCOL.test(parent.symbol.name)
      : context.checker.isTupleType(parent);
    const found = isBuiltIn ? parent : builtInBaseOf(context, parent);
    if (found) return found;
  }
  return undefined;
}

/** The built-in class that `type` only gives other modifiers, as `Readonly<Date>` does. */
export function builtInCopiedBy(context: Context, type: TS.Type): TS.Type | undefined {
  const { checker } = context;
  const copies = new Map(type.getProperties().map((each) => [each.escapedName, each]));
  const source = checker.mappedSourceOf(type);
  if (!source || !platformOf(context, source)) return undefined;
  const isCopied = (member: TS.Symbol): boolean => {
    const copy = copies.get(member.escapedName);
    return copy !== undefined && checker.getTypeOfSymbol(copy) === checker.getTypeOfSymbol(member);
  };
  return source.getProperties().every(isCopied) ? source : undefined;
}
