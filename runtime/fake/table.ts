// A faked type as data for run time. Rows refer to each other by index, which allows cycles.

export interface FakeTable {
  /** The type, as failures show it. */
  readonly name: string;
  readonly root: number;
  readonly rows: readonly Row[];
}

export type Row =
  | readonly ['any' | 'undefined' | 'string' | 'number' | 'bigint' | 'symbol' | 'function']
  // An object type that no call needs: it is not required, and nothing partial is given for it.
  | readonly ['undescribed']
  // An object type that lies past a limit.
  | readonly ['cut', limit: string]
  | readonly ['literal', value: string | number | boolean | null]
  | readonly ['bigintLiteral', digits: string]
  | readonly ['template', empty: string, start: string, end: string]
  | readonly ['builtIn', name: BuiltInName]
  // The first alternative is the one that an empty value takes.
  | readonly ['union', alternatives: readonly number[]]
  | readonly ['array' | 'map' | 'promise', content: number]
  | readonly ['tuple', TupleRow]
  | readonly ['object', ObjectRow];

export interface TupleRow {
  readonly leading: readonly number[];
  /** How many of the leading elements are not optional. */
  readonly required: number;
  readonly rest?: number;
  readonly trailing: readonly number[];
}

export type RowsByKey = Readonly<Record<string, number>>;

export interface ObjectRow {
  readonly required: RowsByKey;
  readonly optional?: RowsByKey;
  /** Required members under well-known symbols, by name: `iterator` for `Symbol.iterator`. */
  readonly symbols?: RowsByKey;
  readonly stringIndex?: number;
  readonly numberIndex?: number;
  /** What carries the fields if a plain object does not: a function, an array, an Error. */
  readonly base?: number;
}

export type BuiltInName =
  | 'AbortController'
  | 'AbortSignal'
  | 'ArrayBuffer'
  | 'AsyncIterator'
  | 'BigInt64Array'
  | 'BigUint64Array'
  | 'Blob'
  | 'Buffer'
  | 'DataView'
  | 'Date'
  | 'Error'
  | 'Float32Array'
  | 'Float64Array'
  | 'FormData'
  | 'Headers'
  | 'Int8Array'
  | 'Int16Array'
  | 'Int32Array'
  | 'Iterator'
  | 'RegExp'
  | 'Set'
  | 'SharedArrayBuffer'
  | 'Uint8Array'
  | 'Uint8ClampedArray'
  | 'Uint16Array'
  | 'Uint32Array'
  | 'URL'
  | 'URLSearchParams'
  | 'WeakMap'
  | 'WeakSet';
