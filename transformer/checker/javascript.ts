// The checker interface on TypeScript 5.2 to 6. The analysis reads their internals only here.
import type * as TS from 'typescript';
import type { CheckedProgram, CheckerExtras, PublicChecker } from './api';

/** An instance of the JavaScript compiler: the project's, patched or not, or the one in ts-morph. */
export type Compiler = typeof TS;

const READONLY_CHECK_FLAG = 1 << 3;

const known = new WeakMap<TS.Program, CheckedProgram>();

export function checkedProgramOf(ts: Compiler, program: TS.Program): CheckedProgram {
  let checked = known.get(program);
  if (!checked) {
    const own: PublicChecker = program.getTypeChecker();
    checked = { ts, program, checker: { ...own, ...extrasOf(ts, program) } };
    known.set(program, checked);
  }
  return checked;
}

type LinkedSymbol = TS.Symbol & { links?: { checkFlags?: number; nameType?: TS.Type } };
type MappedType = TS.Type & { constraintType?: TS.Type; modifiersType?: TS.Type };
type MappedSignature = TS.Signature & { mapper?: { target?: TS.Type; targets?: TS.Type[] } };

function extrasOf(ts: Compiler, program: TS.Program): CheckerExtras {
  const checker = program.getTypeChecker();
  const hidden = ts as unknown as {
    nullTransformationContext?: TS.TransformationContext;
    getEmitModuleKind(options: TS.CompilerOptions): TS.ModuleKind;
  };
  // A mapped type gets these fields as its members are read.
  const resolved = (type: MappedType): MappedType => (type.getProperties(), type);

  return {
    filesOf: ({ declarations = [] }) => declarations.map((node) => node.getSourceFile()),
    hasReadonlyFlag: ({ links }: LinkedSymbol) =>
      ((links?.checkFlags ?? 0) & READONLY_CHECK_FLAG) !== 0,
    keyTypeOf: ({ links }: LinkedSymbol) => links?.nameType,
    mappedKeysOf: (type: TS.Type) => resolved(type).constraintType,
    mappedSourceOf: (type: TS.Type) => resolved(type).modifiersType,

    constraintOf(parameter: TS.Type & { constraint?: TS.Type }) {
      const base = parameter.getConstraint();
      const isWritten = parameter.symbol.declarations?.some(
        (node) => (node as TS.TypeParameterDeclaration).constraint,
      );
      return isWritten ? (parameter.constraint ?? base) : undefined;
    },

    inferredTypeOf(signature: MappedSignature) {
      // Public from TypeScript 5.7.
      const given = checker.getTypeArgumentsForResolvedSignature?.(signature);
      return given?.[0] ?? signature.mapper?.target ?? signature.mapper?.targets?.[0];
    },

    emitsCommonJs(file: TS.SourceFile) {
      const newer = program as { getEmitModuleFormatOfFile?(file: TS.SourceFile): TS.ModuleKind };
      const format =
        newer.getEmitModuleFormatOfFile?.(file) ??
        file.impliedNodeFormat ??
        hidden.getEmitModuleKind(program.getCompilerOptions());
      return format === ts.ModuleKind.CommonJS;
    },

    printedSymbolOf: (name) => (name as { symbol?: TS.Symbol }).symbol,
    // Before TypeScript 5.4 this needs a context even outside a transformer.
    mapChildren: (node, visit) => ts.visitEachChild(node, visit, hidden.nullTransformationContext),
    printNode: (node, file) =>
      ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Unspecified, node, file),
  };
}
