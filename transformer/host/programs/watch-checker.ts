// A checker sees other files in two ways: through its table of globals, and by asking its Program
// for the file that an import leads to. Neither can be watched through the public API.
import type * as TS from 'typescript';
import type { Compiler } from '../../checker/javascript';

/** What a checker has looked for so far. */
export class Lookups {
  /** Escaped as the compiler does. The name of an ambient module has its quotes. */
  readonly globals = new Set<string>();
  readonly files = new Set<string>();
  /** It went through all globals, or they cannot be watched on this compiler. */
  needsAll = false;
  /** Called before each lookup of a global. It may throw, to stop the checker for good. */
  onLookup?: () => void;
}

type SymbolClass = new (flags: TS.SymbolFlags, name: string) => TS.Symbol;
type Globals = Map<string, TS.Symbol>;

/**
 * Makes the checker of `program`, which must have none yet, and has it note its lookups. Returns the
 * Program for all others to use, whose questions are not noted.
 */
export function watchChecker(ts: Compiler, program: TS.Program, lookups: Lookups): TS.Program {
  const { objectAllocator: allocator } = ts as unknown as {
    objectAllocator: { getSymbolConstructor: () => SymbolClass };
  };
  const { getSymbolConstructor } = allocator;
  const [getSourceFile, getSourceFiles] = [
    program.getSourceFile.bind(program),
    program.getSourceFiles.bind(program),
  ];
  let globalThisSymbol: TS.Symbol | undefined;
  let globals: Globals | undefined;

  // The globals are the exports of `globalThis`, which a checker makes before it reads any file.
  allocator.getSymbolConstructor = (): SymbolClass => {
    allocator.getSymbolConstructor = getSymbolConstructor;
    const Original = getSymbolConstructor();
    return function (flags: TS.SymbolFlags, name: string) {
      const symbol = new Original(flags, name);
      if (name === 'globalThis') globalThisSymbol ??= symbol;
      return symbol;
    } as unknown as SymbolClass;
  };
  program.getSourceFiles = () => {
    if (!globals && globalThisSymbol?.exports) {
      watchGlobals((globals = globalThisSymbol.exports as Globals), lookups);
    }
    return getSourceFiles();
  };
  program.getSourceFile = (file) => {
    lookups.files.add(file);
    return getSourceFile(file);
  };
  try {
    program.getTypeChecker();
  } finally {
    allocator.getSymbolConstructor = getSymbolConstructor;
    program.getSourceFiles = getSourceFiles;
  }
  lookups.needsAll ||= !globals;
  return { ...program, getSourceFile };
}

function watchGlobals(globals: Globals, lookups: Lookups): void {
  const plain = Map.prototype as Globals;
  let newest: string | undefined;
  const note = (name: string): void => {
    lookups.onLookup?.();
    newest = lookups.globals.has(name) ? undefined : name;
    lookups.globals.add(name);
  };
  globals.get = (name) => (note(name), plain.get.call(globals, name));
  globals.has = (name) => (note(name), plain.has.call(globals, name));
  globals.set = (name, symbol) => {
    // Merging a declaration reads its name and writes it back at once, which is no use of the name.
    if (name === newest && isReachedByName(name, symbol)) lookups.globals.delete(name);
    return plain.set.call(globals, name, symbol);
  };
  for (const method of ['forEach', 'entries', 'keys', 'values', Symbol.iterator] as const) {
    globals[method] = (...args: unknown[]): never => {
      lookups.needsAll = true;
      return (plain[method] as (...args: unknown[]) => never).apply(globals, args);
    };
  }
}

/**
 * Whether a checker must look a global up in order to use it. A tag stands on its declaration, and
 * the `global` block of an ambient module sees that module's exports.
 */
const isReachedByName = (name: string, { declarations = [] }: TS.Symbol): boolean =>
  !name.startsWith('"') && declarations.every((node) => node.getSourceFile().isDeclarationFile);
