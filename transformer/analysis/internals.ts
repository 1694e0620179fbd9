// The few facts that the public compiler API does not give. The shape fixtures depend on each.
import type * as TS from 'typescript';

const READONLY_CHECK_FLAG = 1 << 3;

/** Set on members that a mapped type or an intersection makes readonly. */
export function hasReadonlyFlag(member: TS.Symbol): boolean {
  return ((linksOf(member)?.checkFlags ?? 0) & READONLY_CHECK_FLAG) !== 0;
}

/** The type of a computed or mapped key. */
export function keyTypeOf(member: TS.Symbol): TS.Type | undefined {
  return linksOf(member)?.nameType;
}

function linksOf(symbol: TS.Symbol): { checkFlags?: number; nameType?: TS.Type } | undefined {
  return (symbol as { links?: { checkFlags?: number; nameType?: TS.Type } }).links;
}

/** What a mapped type ranges over. Known once its members have been read. */
export function mappedKeysOf(type: TS.Type): TS.Type | undefined {
  return (type as { constraintType?: TS.Type }).constraintType;
}

/** The type whose keys a mapped type goes through, as `T` in `Readonly<T>`. Known at the same time. */
export function mappedSourceOf(type: TS.Type): TS.Type | undefined {
  return (type as { modifiersType?: TS.Type }).modifiersType;
}

/** The constraint as declared, where `getConstraint` follows it to its base. */
export function constraintOf(parameter: TS.TypeParameter): TS.Type | undefined {
  const base = parameter.getConstraint();
  const declared = (parameter as { constraint?: TS.Type }).constraint;
  const written = parameter.symbol.declarations?.some(
    (node) => (node as TS.TypeParameterDeclaration).constraint,
  );
  return written ? (declared ?? base) : undefined;
}

/** The symbol behind a name in a type node that the checker built. */
export function printedSymbolOf(name: TS.Identifier): TS.Symbol | undefined {
  return (name as { symbol?: TS.Symbol }).symbol;
}

/** Whether the file is compiled to CommonJS. */
export function emitsCommonJs(ts: typeof TS, program: TS.Program, file: TS.SourceFile): boolean {
  const internal = program as { getEmitModuleFormatOfFile?(file: TS.SourceFile): TS.ModuleKind };
  const older = ts as unknown as { getEmitModuleKind(options: TS.CompilerOptions): TS.ModuleKind };
  const format =
    internal.getEmitModuleFormatOfFile?.(file) ??
    file.impliedNodeFormat ??
    older.getEmitModuleKind(program.getCompilerOptions());
  return format === ts.ModuleKind.CommonJS;
}

/** For `visitEachChild` outside a transformer, which needs a context before TypeScript 5.4. */
export function emptyContextOf(ts: typeof TS): TS.TransformationContext | undefined {
  return (ts as { nullTransformationContext?: TS.TransformationContext }).nullTransformationContext;
}

/** What the checker inferred for the only type parameter of a call. Public from TypeScript 5.7. */
export function inferredTypeOf(
  checker: TS.TypeChecker,
  signature: TS.Signature,
): TS.Type | undefined {
  const { mapper } = signature as { mapper?: { target?: TS.Type; targets?: TS.Type[] } };
  const given = checker.getTypeArgumentsForResolvedSignature?.(signature);
  return given?.[0] ?? mapper?.target ?? mapper?.targets?.[0];
}
