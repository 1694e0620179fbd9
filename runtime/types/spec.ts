/** The kind of empty value that `returnsDefault()` and `lenient` build for a declared type. */
export type EmptyValue =
  | 'void'
  | 'undefined'
  | 'null'
  | 'number'
  | 'bigint'
  | 'string'
  | 'boolean'
  | 'array'
  | 'object'
  | 'map'
  | 'set'
  | 'bytes'
  | 'buffer'
  | 'iterator'
  | 'asyncIterator'
  | 'this';

/** What the runtime needs to know of one signature. */
export interface SignatureSpec {
  /**
   * Parameter names, written `'id'`, `'optional?'` and `'...rest'`. Arguments beyond them are
   * ignored. When left out, every argument is compared.
   */
  readonly params?: readonly string[];
  /** The empty value of the result, or of what it resolves to. Left out when there is none. */
  readonly returns?: EmptyValue;
  /** The result is a promise. */
  readonly async?: boolean;
}

/** One signature, or several under `overloads`. */
export interface CallableSpec extends SignatureSpec {
  readonly overloads?: readonly SignatureSpec[];
}

/** A member without its key. For a property, `returns` and `async` describe its value. */
export interface MemberShape extends CallableSpec {
  /** `'method'` unless stated; function-typed properties are methods. */
  readonly kind?: 'method' | 'property';
  readonly readonly?: boolean;
  readonly optional?: boolean;
  /** The abstract base class has a default implementation, or a field that it sets itself. */
  readonly implemented?: boolean;
  /** The property is itself a mock, of this type in `MockSpec.nested`. `'cut'` is past the limit. */
  readonly nested?: number | 'cut';
}

export interface MemberSpec extends MemberShape {
  /** A function defers reading a symbol that is declared later than the mock. */
  readonly key: string | symbol | (() => symbol);
}

/** A type below the root of a deep mock. */
export type NestedSpec = Pick<MockSpec, 'members' | 'call' | 'construct' | 'index' | 'symbolIndex'>;

/** The argument of `defineMock`: what is left of a type at run time. */
export interface MockSpec {
  /** The class's name, as failures show it. */
  readonly name: string;
  readonly members?: readonly MemberSpec[];
  readonly call?: CallableSpec;
  readonly construct?: CallableSpec;
  /** The shape of string keys that a test names later, for a type with an index signature. */
  readonly index?: MemberShape;
  /** The same for symbol keys. */
  readonly symbolIndex?: MemberShape;
  /** The mocked class, for `instanceof` and default implementations. */
  readonly base?: () => { readonly prototype: unknown };
  /** The base class is abstract: its constructor runs, with the `args` option. */
  readonly abstract?: boolean;
  /** The mocked function, as returned by `redirectable`. Gives the class its `install`. */
  readonly target?: () => unknown;
  /** The types of nested members, at every depth. A string is JSON, parsed on first use. */
  readonly nested?: readonly (NestedSpec | string)[];
  /** It stands in for an ES module. */
  readonly module?: boolean;
}
