// All that the analysis may ask of a compiler. It is a part of the JavaScript compiler's own API, so
// that compiler's objects serve as they are. `native/` gives TypeScript 7 the same shape.
import type * as TS from 'typescript';
import type { Syntax } from './syntax';

export type * from './nodes';
export type { Syntax };

/** A program and the means to read it. The values of enums differ by compiler: take them from `ts`. */
export interface CheckedProgram {
  readonly ts: Syntax;
  readonly program: Program;
  readonly checker: Checker;
}

/** A file of the program. Its syntax tree, which the native compiler has to send, is not needed. */
export interface ProgramFile {
  readonly fileName: string;
}

export interface Program {
  getCompilerOptions(): TS.CompilerOptions;
  getRootFileNames(): readonly string[];
  getSourceFiles(): readonly ProgramFile[];
  getSourceFile(fileName: string): TS.SourceFile | undefined;
  isSourceFileDefaultLibrary(file: ProgramFile): boolean;
  isSourceFileFromExternalLibrary(file: ProgramFile): boolean;
}

export type Checker = PublicChecker & CheckerExtras;

export interface PublicChecker {
  getSymbolAtLocation(node: TS.Node): Symbol | undefined;
  getShorthandAssignmentValueSymbol(node: TS.Node): Symbol | undefined;
  resolveName(
    name: string,
    location: TS.Node | undefined,
    meaning: TS.SymbolFlags,
    excludeGlobals: boolean,
  ): Symbol | undefined;
  getAliasedSymbol(symbol: Symbol): Symbol;
  getImmediateAliasedSymbol(symbol: Symbol): Symbol | undefined;
  getExportsOfModule(module: Symbol): readonly Symbol[];
  tryGetMemberInModuleExports(name: string, module: Symbol): Symbol | undefined;

  getTypeOfSymbol(symbol: Symbol): Type;
  getDeclaredTypeOfSymbol(symbol: Symbol): Type;
  getTypeAtLocation(node: TS.Node): Type;
  getTypeFromTypeNode(node: TS.TypeNode): Type;
  getContextualType(node: TS.Expression): Type | undefined;
  getAnyType(): Type;
  getNeverType(): Type;
  getFalseType(): Type;
  getTrueType(): Type;

  getAwaitedType(type: Type): Type | undefined;
  getDefaultFromTypeParameter(type: Type): Type | undefined;
  getIndexInfosOfType(type: Type): readonly IndexInfo[];
  getTypeArguments(type: TypeReference): readonly Type[];
  isArrayType(type: Type): boolean;
  isTupleType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
  typeToString(type: Type): string;
  typeToTypeNode(type: Type, from: undefined, flags: TS.NodeBuilderFlags): TS.TypeNode | undefined;

  getResolvedSignature(node: TS.CallLikeExpression): Signature | undefined;
  getSignatureFromDeclaration(node: TS.SignatureDeclaration): Signature | undefined;
  isOptionalParameter(node: TS.ParameterDeclaration): boolean;
  getConstantValue(node: TS.EnumMember): string | number | undefined;
}

/** What the JavaScript compiler's public API lacks. */
export interface CheckerExtras {
  /** The file of each of its declarations. */
  filesOf(symbol: Symbol): readonly ProgramFile[];
  /** Whether a mapped type or an intersection makes the member readonly. */
  hasReadonlyFlag(member: Symbol): boolean;
  /** The type of a computed or mapped key. */
  keyTypeOf(member: Symbol, owner: Type): Type | undefined;
  /** What a mapped type ranges over. */
  mappedKeysOf(type: Type): Type | undefined;
  /** The type whose keys a mapped type goes through, as `T` in `Readonly<T>`. */
  mappedSourceOf(type: Type): Type | undefined;
  /** The constraint as declared, and not its base. */
  constraintOf(parameter: Type): Type | undefined;
  /** What was inferred for the only type parameter of a call. */
  inferredTypeOf(signature: Signature): Type | undefined;
  emitsCommonJs(file: ProgramFile): boolean;
  /** The symbol behind a name in the result of `typeToTypeNode`. */
  printedSymbolOf(name: TS.Identifier): Symbol | undefined;
  /** A copy of such a node, with what `visit` makes of its children. */
  mapChildren(node: TS.Node, visit: (child: TS.Node) => TS.Node): TS.Node;
  printNode(node: TS.Node, file: TS.SourceFile): string;
  /** Says that these members are about to be described, so that a few requests can do for all. */
  prefetch?(members: readonly Symbol[]): void;
}

export interface Symbol {
  readonly name: string;
  readonly escapedName: TS.__String;
  readonly flags: TS.SymbolFlags;
  readonly declarations?: readonly TS.Declaration[];
  readonly valueDeclaration?: TS.Declaration;
  readonly exports?: ReadonlyMap<TS.__String, Symbol>;
}

export interface Signature {
  readonly declaration?: TS.SignatureDeclaration | TS.JSDocSignature;
  readonly typeParameters?: readonly Type[];
  readonly parameters: readonly Symbol[];
  getReturnType(): Type;
}

export interface IndexInfo {
  readonly keyType: Type;
  readonly type: Type;
  readonly isReadonly: boolean;
}

/** The order of a union's alternatives and of a type's properties differs by compiler. */
export interface Type {
  readonly flags: TS.TypeFlags;
  /** For a type that is known to have one. */
  readonly symbol: Symbol;
  readonly aliasSymbol?: Symbol;
  readonly aliasTypeArguments?: readonly Type[];
  getSymbol(): Symbol | undefined;
  getProperties(): readonly Symbol[];
  getProperty(name: string): Symbol | undefined;
  getCallSignatures(): readonly Signature[];
  getConstructSignatures(): readonly Signature[];
  getNumberIndexType(): Type | undefined;
  getBaseTypes(): readonly Type[] | undefined;
  getNonNullableType(): Type;
  isUnion(): this is CompositeType;
  isIntersection(): this is CompositeType;
  isUnionOrIntersection(): this is CompositeType;
  isClassOrInterface(): this is InterfaceType;
  isStringLiteral(): this is LiteralType<string>;
  isNumberLiteral(): this is LiteralType<number>;
}

export interface CompositeType extends Type {
  readonly types: readonly Type[];
}

export interface LiteralType<Value> extends Type {
  readonly value: Value;
}

export interface ObjectType extends Type {
  readonly objectFlags: TS.ObjectFlags;
}

export interface InterfaceType extends ObjectType {
  readonly typeParameters: readonly Type[] | undefined;
  readonly localTypeParameters: readonly Type[] | undefined;
}

export interface TypeReference extends ObjectType {
  readonly target: InterfaceType;
}

export interface TupleTypeReference extends TypeReference {
  readonly target: InterfaceType & {
    readonly elementFlags: readonly TS.ElementFlags[];
    readonly fixedLength: number;
    readonly labeledElementDeclarations?: readonly (TS.NamedDeclaration | undefined)[];
  };
}

export interface TemplateLiteralType extends CompositeType {
  readonly texts: readonly string[];
}

/** A generic type that waits for its operands. Which of them it has depends on its flags. */
export interface OperatorType extends Type {
  /** Of `keyof`, or of `Uppercase` and its kin. */
  readonly type?: Type;
  /** Of `NoInfer`. */
  readonly baseType?: Type;
  readonly objectType?: Type;
  readonly indexType?: Type;
  readonly checkType?: Type;
  readonly extendsType?: Type;
}
