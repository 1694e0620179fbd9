// Types, symbols and signatures in the shape of the checker interface. Each field is a getter, so
// that nothing is requested until the analysis reads it.
import { memoized } from '../../memoized';
import type * as TS from '../api';
import {
  NativeLimitError,
  type RemoteSignature,
  type RemoteSymbol,
  type RemoteType,
} from './remote';

/** The API replaces half of a surrogate pair, which a name or a literal may hold, with U+FFFD. */
function requireIntact(text: unknown): void {
  if (typeof text !== 'string' || !text.includes('\uFFFD')) return;
  throw new NativeLimitError(`it may have garbled the text ${JSON.stringify(text)}`);
}

/** One wrapper for each remote object of a program, as the analysis compares them by identity. */
export class Wrappers {
  readonly type = memoized((remote: RemoteType): NativeType => new NativeType(remote, this));
  readonly symbol = memoized((remote: RemoteSymbol) => new NativeSymbol(remote, this));
  readonly signature = memoized((remote: RemoteSignature) => new NativeSignature(remote, this));

  constructor(readonly ts: TS.Syntax) {}

  optionalType(remote: RemoteType | undefined): NativeType | undefined {
    return remote && this.type(remote);
  }

  optionalSymbol(remote: RemoteSymbol | undefined): NativeSymbol | undefined {
    return remote && this.symbol(remote);
  }

  /** The JavaScript compiler has no list where it would be empty. */
  optionalTypes(remotes: readonly RemoteType[]): NativeType[] | undefined {
    return remotes.length > 0 ? remotes.map(this.type) : undefined;
  }
}

export class NativeSymbol implements TS.Symbol {
  readonly name: string;
  readonly escapedName: TS.Symbol['escapedName'];
  readonly flags: TS.SymbolFlags;
  /** Its type, once the checker has asked. */
  type?: NativeType;
  private nodes?: TS.Declaration[];

  constructor(
    readonly remote: RemoteSymbol,
    private readonly wrap: Wrappers,
  ) {
    ({ name: this.name, escapedName: this.escapedName, flags: this.flags } = remote);
    requireIntact(remote.name);
  }

  /** Mostly only the first is read, and the others may lie in files as large as lib.dom.d.ts. */
  get declarations(): readonly TS.Declaration[] | undefined {
    if (this.nodes || this.remote.declarations.length === 0) return this.nodes;
    const nodes: TS.Declaration[] = [];
    this.remote.declarations.forEach((handle, index) =>
      Object.defineProperty(nodes, index, { enumerable: true, get: () => handle.resolve() }),
    );
    return (this.nodes = nodes);
  }

  get valueDeclaration(): TS.Declaration | undefined {
    return this.remote.valueDeclaration?.resolve();
  }

  get exports(): TS.Symbol['exports'] {
    const entries = [...this.remote.getExports()];
    return new Map(entries.map(([name, symbol]) => [name, this.wrap.symbol(symbol)]));
  }
}

export class NativeSignature implements TS.Signature {
  constructor(
    readonly remote: RemoteSignature,
    private readonly wrap: Wrappers,
  ) {}

  get declaration(): TS.Signature['declaration'] {
    return this.remote.declaration?.resolve();
  }

  get typeParameters(): NativeType[] | undefined {
    return this.wrap.optionalTypes(this.remote.getTypeParameters());
  }

  get parameters(): NativeSymbol[] {
    return this.remote.getParameters().map(this.wrap.symbol);
  }

  getReturnType(): NativeType {
    return this.wrap.type(this.remote.getReturnType());
  }
}

/** It has the fields of every kind of type. Those of another kind are undefined. */
export class NativeType implements TS.OperatorType, TS.ObjectType {
  readonly flags: TS.TypeFlags;
  readonly objectFlags: TS.ObjectType['objectFlags'];
  private readonly kinds: TS.Syntax['TypeFlags'];
  private properties?: NativeSymbol[];

  constructor(
    readonly remote: RemoteType,
    private readonly wrap: Wrappers,
  ) {
    this.kinds = wrap.ts.TypeFlags;
    this.flags = remote.flags;
    this.objectFlags = remote.objectFlags;
    for (const text of remote.texts ?? [remote.value]) requireIntact(text);
  }

  get symbol(): NativeSymbol {
    return this.getSymbol()!;
  }
  get aliasSymbol(): NativeSymbol | undefined {
    return this.wrap.optionalSymbol(this.remote.getAliasSymbol());
  }
  get aliasTypeArguments(): NativeType[] | undefined {
    return this.wrap.optionalTypes(this.remote.getAliasTypeArguments());
  }
  get types(): NativeType[] | undefined {
    return this.remote.getTypes()?.map(this.wrap.type);
  }
  get texts(): readonly string[] | undefined {
    return this.remote.texts;
  }
  get value(): string | number | TS.PseudoBigInt | undefined {
    const { value } = this.remote;
    if (typeof value !== 'bigint') return typeof value === 'boolean' ? undefined : value;
    return { negative: value < 0, base10Value: String(value).replace('-', '') };
  }

  get target(): NativeType | undefined {
    const isReference = this.isObject(this.wrap.ts.ObjectFlags.Reference);
    return isReference ? this.wrap.type(this.remote.getTarget()) : undefined;
  }
  get typeParameters(): NativeType[] | undefined {
    const own = this.remote.getTypeParameters();
    // A tuple has a list even if it is empty.
    return this.elementFlags ? own.map(this.wrap.type) : this.wrap.optionalTypes(own);
  }
  get localTypeParameters(): NativeType[] | undefined {
    return this.wrap.optionalTypes(this.remote.getLocalTypeParameters());
  }
  get elementFlags(): RemoteType['elementFlags'] {
    return this.remote.elementFlags;
  }
  get fixedLength(): number | undefined {
    return this.remote.fixedLength;
  }
  get labeledElementDeclarations(): (TS.Declaration | undefined)[] | undefined {
    return this.remote.labeledElementDeclarations?.map((handle) => handle?.resolve());
  }

  get type(): NativeType | undefined {
    return this.operand(this.kinds.Index | this.kinds.StringMapping, 'getTarget');
  }
  get baseType(): NativeType | undefined {
    return this.operand(this.kinds.Substitution, 'getBaseType');
  }
  get objectType(): NativeType | undefined {
    return this.operand(this.kinds.IndexedAccess, 'getObjectType');
  }
  get indexType(): NativeType | undefined {
    return this.operand(this.kinds.IndexedAccess, 'getIndexType');
  }
  get checkType(): NativeType | undefined {
    return this.operand(this.kinds.Conditional, 'getCheckType');
  }
  get extendsType(): NativeType | undefined {
    return this.operand(this.kinds.Conditional, 'getExtendsType');
  }

  getSymbol(): NativeSymbol | undefined {
    return this.wrap.optionalSymbol(this.remote.getSymbol());
  }
  getProperties(): readonly NativeSymbol[] {
    return (this.properties ??= this.remote.getProperties().map(this.wrap.symbol));
  }
  getProperty(name: string): NativeSymbol | undefined {
    return this.wrap.optionalSymbol(this.remote.getProperty(name));
  }
  getCallSignatures(): NativeSignature[] {
    return this.mayHaveSignatures() ? this.remote.getCallSignatures().map(this.wrap.signature) : [];
  }
  getConstructSignatures(): NativeSignature[] {
    return this.mayHaveSignatures()
      ? this.remote.getConstructSignatures().map(this.wrap.signature)
      : [];
  }
  getNumberIndexType(): NativeType | undefined {
    return this.wrap.optionalType(this.remote.getNumberIndexType());
  }
  getBaseTypes(): NativeType[] | undefined {
    return this.remote.getBaseTypes()?.map(this.wrap.type);
  }
  getNonNullableType(): NativeType {
    return this.wrap.type(this.remote.getNonNullableType());
  }

  isUnion(): this is TS.CompositeType {
    return this.is(this.kinds.Union);
  }
  isIntersection(): this is TS.CompositeType {
    return this.is(this.kinds.Intersection);
  }
  isUnionOrIntersection(): this is TS.CompositeType {
    return this.is(this.kinds.UnionOrIntersection);
  }
  isClassOrInterface(): this is TS.InterfaceType {
    return this.isObject(this.wrap.ts.ObjectFlags.ClassOrInterface);
  }
  isStringLiteral(): this is TS.LiteralType<string> {
    return this.is(this.kinds.StringLiteral);
  }
  isNumberLiteral(): this is TS.LiteralType<number> {
    return this.is(this.kinds.NumberLiteral);
  }
  isMapped(): boolean {
    return this.isObject(this.wrap.ts.ObjectFlags.Mapped);
  }

  is(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  private mayHaveSignatures(): boolean {
    return this.is(this.kinds.StructuredOrInstantiable);
  }

  private isObject(flags: number): boolean {
    return this.is(this.kinds.Object) && (this.objectFlags & flags) !== 0;
  }

  private operand(
    flags: number,
    getter: `get${'Target' | `${'Base' | 'Object' | 'Index' | 'Check' | 'Extends'}Type`}`,
  ): NativeType | undefined {
    return this.is(flags) ? this.wrap.type(this.remote[getter]()) : undefined;
  }
}
