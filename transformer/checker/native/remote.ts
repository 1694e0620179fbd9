// The part of TypeScript 7's `typescript/sync` that is used. Nearly every method is a request to
// the compiler's process. The package is the user's, so its own declarations cannot be imported.
import type * as TS from 'typescript';

/** The API has no answer, or none that is sure to be right. The bundled compiler takes the file. */
export class NativeLimitError extends Error {}

/** `typescript/sync`, `typescript/ast` and `typescript/ast/factory`. */
export interface NativeModules {
  readonly sync: Record<string, unknown> & {
    readonly API: new (options: { cwd: string; fs?: object }) => RemoteApi;
    readonly all: (...steps: BatchStep<unknown>[]) => BatchStep<unknown>;
    readonly CheckFlags: { readonly Readonly: number; readonly Mapped: number };
  };
  readonly ast: Record<string, unknown>;
  readonly factory: Record<string, unknown>;
}

/** A step of a batch. */
export type BatchStep<Result> = Generator<unknown, Result, unknown>;

interface Batchable<Args extends unknown[], Result> {
  (...args: Args): Result;
  gen(...args: Args): BatchStep<Result>;
}

export interface RemoteApi {
  readonly printer: { printNode(node: TS.Node): string };
  batch(...requests: BatchStep<unknown>[]): unknown;
  createSnapshot(changes: object): RemoteSnapshot;
  createModuleResolver(options: TS.CompilerOptions, more?: object): RemoteResolver;
  parseConfigFile(path: string): RemoteConfig;
  parseJsonConfigFileContent(json: object, place: { configFileName: string }): RemoteConfig;
  close(): void;
}

export interface RemoteConfig {
  readonly options: TS.CompilerOptions;
  readonly fileNames?: string[];
  readonly projectReferences?: TS.ProjectReference[];
  readonly raw?: unknown;
  readonly errors?: readonly { readonly code: number }[];
}

export interface RemoteResolver {
  resolveModuleName(
    name: string,
    folder: string,
    mode: TS.ResolutionMode,
    within: { snapshot: RemoteSnapshot },
  ): TS.ResolvedModuleWithFailedLookupLocations;
  resolveTypeReferenceDirective(
    name: string,
    file: string,
    mode: undefined,
    within: { snapshot: RemoteSnapshot },
  ): { resolvedTypeReferenceDirective?: TS.ResolvedTypeReferenceDirective };
  dispose(): void;
}

export interface RemoteSnapshot {
  getProjects(): readonly RemoteProject[];
  dispose(): void;
}

export interface RemoteProject {
  readonly program: RemoteProgram;
  readonly checker: RemoteChecker;
}

export interface FileMetadata {
  readonly isDefaultLibrary: boolean;
  readonly isFromExternalLibrary: boolean;
  readonly packageJsonType: string;
  readonly impliedNodeFormat: TS.ModuleKind;
}

export interface RemoteProgram {
  getCanonicalFileName(fileName: string): string;
  getCompilerOptions(): TS.CompilerOptions;
  getRootFileNames(): readonly string[];
  getSourceFileNames(): readonly string[];
  getSourceFile(fileName: string): TS.SourceFile | undefined;
  getSourceFileMetadata(fileName: string): FileMetadata | undefined;
  getSyntacticDiagnostics(fileName: string): readonly unknown[];
}

export interface RemoteChecker {
  getSymbolAtLocation(node: TS.Node): RemoteSymbol | undefined;
  getShorthandAssignmentValueSymbol(node: TS.Node): RemoteSymbol | undefined;
  resolveName(
    name: string,
    meaning: TS.SymbolFlags,
    location: TS.Node | undefined,
    excludeGlobals: boolean,
  ): RemoteSymbol | undefined;
  getAliasedSymbol(symbol: RemoteSymbol): RemoteSymbol;
  getImmediateAliasedSymbol(symbol: RemoteSymbol): RemoteSymbol | undefined;
  getExportsOfModule(module: RemoteSymbol): readonly RemoteSymbol[];
  getMemberInModuleExports(module: RemoteSymbol, name: string): RemoteSymbol | undefined;
  readonly getTypeOfSymbol: Batchable<[RemoteSymbol], RemoteType>;
  getDeclaredTypeOfSymbol(symbol: RemoteSymbol): RemoteType;
  getTypeAtLocation(node: TS.Node): RemoteType;
  getTypeFromTypeNode(node: TS.Node): RemoteType;
  getContextualType(node: TS.Node): RemoteType | undefined;
  getAnyType(): RemoteType;
  getNeverType(): RemoteType;
  getFalseType(): RemoteType;
  getTrueType(): RemoteType;
  getAwaitedType(type: RemoteType): RemoteType | undefined;
  getTypeArguments(type: RemoteType): readonly RemoteType[];
  isArrayType(type: RemoteType): boolean;
  isTypeAssignableTo(source: RemoteType, target: RemoteType): boolean;
  typeToString(type: RemoteType): string;
  typeToTypeNode(type: RemoteType, from: undefined, flags: number): TS.TypeNode | undefined;
  getResolvedSignature(node: TS.Node): RemoteSignature;
  getSignatureFromDeclaration(node: TS.Node): RemoteSignature;
  isOptionalParameter(node: TS.Node): boolean;
  getConstantValue(node: TS.Node): string | number | undefined;
}

/** To resolve it is to fetch the syntax tree of its whole file, once. */
export interface NodeHandle<Node extends TS.Node = TS.Declaration> {
  /** In lower case where the file system ignores case. */
  readonly path: string;
  resolve(): Node;
}

export interface RemoteSymbol {
  readonly name: string;
  readonly escapedName: TS.__String;
  readonly flags: TS.SymbolFlags;
  readonly checkFlags: number;
  readonly declarations: readonly NodeHandle[];
  readonly valueDeclaration: NodeHandle | undefined;
  getParent(): RemoteSymbol | undefined;
  getExports(): ReadonlyMap<TS.__String, RemoteSymbol>;
}

export interface RemoteSignature {
  readonly declaration: NodeHandle<TS.SignatureDeclaration> | undefined;
  readonly getParameters: Batchable<[], readonly RemoteSymbol[]>;
  getThisParameter(): RemoteSymbol | undefined;
  getTypeParameters(): readonly RemoteType[];
  getTypeArguments(): readonly RemoteType[];
  readonly getReturnType: Batchable<[], RemoteType>;
}

/** Past `getNonNullableType`, each member is for the kinds of type that have it. */
export interface RemoteType {
  readonly flags: TS.TypeFlags;
  readonly objectFlags: TS.ObjectFlags;
  readonly getProperties: Batchable<[], readonly RemoteSymbol[]>;
  readonly getCallSignatures: Batchable<[], readonly RemoteSignature[]>;
  readonly getConstructSignatures: Batchable<[], readonly RemoteSignature[]>;
  isTupleType(): boolean;
  readonly getSymbol: Batchable<[], RemoteSymbol | undefined>;
  getAliasSymbol(): RemoteSymbol | undefined;
  getAliasTypeArguments(): readonly RemoteType[];
  getProperty(name: string): RemoteSymbol | undefined;
  getIndexInfos(): readonly { keyType: RemoteType; valueType: RemoteType; isReadonly: boolean }[];
  getNumberIndexType(): RemoteType | undefined;
  getBaseTypes(): readonly RemoteType[] | undefined;
  getNonNullableType(): RemoteType;

  readonly value?: string | number | boolean | bigint;
  readonly escapedName?: TS.__String;
  readonly texts?: readonly string[];
  readonly elementFlags?: readonly TS.ElementFlags[];
  readonly fixedLength?: number;
  readonly labeledElementDeclarations?: readonly (NodeHandle | undefined)[];
  readonly getTypes: Batchable<[], readonly RemoteType[] | undefined>;
  getOrigin(): RemoteType | undefined;
  getTarget(): RemoteType;
  getTypeParameters(): readonly RemoteType[];
  getLocalTypeParameters(): readonly RemoteType[];
  getConstraint(): RemoteType | undefined;
  getDefault(): RemoteType | undefined;
  getBaseType(): RemoteType;
  getObjectType(): RemoteType;
  getIndexType(): RemoteType;
  getCheckType(): RemoteType;
  getExtendsType(): RemoteType;
  getTrueType(): RemoteType;
  getFalseType(): RemoteType;
  getTypeParameter(): RemoteType;
  getConstraintType(): RemoteType;
  getNameType(): RemoteType | undefined;
  getTemplateType(): RemoteType;
}
