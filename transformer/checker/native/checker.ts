// The checker interface on TypeScript 7. Requests are most of its cost,
// so answers are kept, and what the syntax tells is not asked.
import { memoized } from '../../memoized';
import type * as TS from '../api';
import { mappedTypeQuestions } from './mapped-types';
import { type NativeSignature, type NativeSymbol, type NativeType, Wrappers } from './objects';
import { fetchMember } from './prefetch';
import { printedNamesOf } from './printed-names';
import { NativeProgram } from './program';
import type { NativeModules, RemoteApi, RemoteProject, RemoteType } from './remote';

export interface NativeCheckedProgram extends TS.CheckedProgram {
  readonly program: NativeProgram;
}

/** A running native compiler. */
export interface NativeConnection {
  readonly modules: NativeModules;
  readonly ts: TS.Syntax;
  readonly api: RemoteApi;
}

export function nativeProgramOf(
  connection: NativeConnection,
  project: RemoteProject,
): NativeCheckedProgram {
  const { ts } = connection;
  const program = new NativeProgram(ts, project.program);
  return { ts, program, checker: checkerOf(connection, project, program) };
}

function checkerOf(
  { ts, api, modules }: NativeConnection,
  { checker }: RemoteProject,
  program: NativeProgram,
): TS.Checker {
  const wrap = new Wrappers(ts);
  const { CheckFlags } = modules.sync;
  const constant = (ask: () => RemoteType): (() => NativeType) => {
    let type: NativeType | undefined;
    return () => (type ??= wrap.type(ask()));
  };
  const assignability = memoized((target: NativeType) =>
    memoized((source: NativeType) => checker.isTypeAssignableTo(source.remote, target.remote)),
  );
  const isArrayTarget = memoized((target: NativeType) => checker.isArrayType(target.remote));
  const lookUp = memoized((location: TS.Node | undefined) =>
    memoized((question: string) => {
      const [name, meaning, isLocal] = JSON.parse(question) as [string, number, boolean];
      return wrap.optionalSymbol(checker.resolveName(name, meaning, location, isLocal));
    }),
  );
  /** By the root of each printed tree. */
  const printedNames = new WeakMap<TS.Node, (name: string) => TS.Symbol>();

  return {
    getSymbolAtLocation: memoized((node) => wrap.optionalSymbol(checker.getSymbolAtLocation(node))),
    getShorthandAssignmentValueSymbol: (node) =>
      wrap.optionalSymbol(checker.getShorthandAssignmentValueSymbol(node)),
    resolveName: (name, location, meaning, excludeGlobals) =>
      lookUp(location)(JSON.stringify([name, meaning, excludeGlobals])),
    getAliasedSymbol: memoized(({ remote }: NativeSymbol) =>
      wrap.symbol(checker.getAliasedSymbol(remote)),
    ),
    getImmediateAliasedSymbol: ({ remote }: NativeSymbol) =>
      wrap.optionalSymbol(checker.getImmediateAliasedSymbol(remote)),
    getExportsOfModule: memoized(({ remote }: NativeSymbol) =>
      checker.getExportsOfModule(remote).map(wrap.symbol),
    ),
    tryGetMemberInModuleExports: (name, { remote }: NativeSymbol) =>
      wrap.optionalSymbol(checker.getMemberInModuleExports(remote, name)),

    getTypeOfSymbol: (symbol: NativeSymbol) =>
      (symbol.type ??= wrap.type(checker.getTypeOfSymbol(symbol.remote))),
    getDeclaredTypeOfSymbol: memoized(({ remote }: NativeSymbol) =>
      wrap.type(checker.getDeclaredTypeOfSymbol(remote)),
    ),
    getTypeAtLocation: memoized((node) => wrap.type(checker.getTypeAtLocation(node))),
    getTypeFromTypeNode: memoized((node) => wrap.type(checker.getTypeFromTypeNode(node))),
    getContextualType: (node) => wrap.optionalType(checker.getContextualType(node)),
    getAnyType: constant(() => checker.getAnyType()),
    getNeverType: constant(() => checker.getNeverType()),
    getFalseType: constant(() => checker.getFalseType()),
    getTrueType: constant(() => checker.getTrueType()),

    getAwaitedType: ({ remote }: NativeType) => wrap.optionalType(checker.getAwaitedType(remote)),
    getDefaultFromTypeParameter: ({ remote }: NativeType) => wrap.optionalType(remote.getDefault()),
    getIndexInfosOfType: ({ remote }: NativeType) =>
      remote.getIndexInfos().map(({ keyType, valueType, isReadonly }) => ({
        keyType: wrap.type(keyType),
        type: wrap.type(valueType),
        isReadonly,
      })),
    getTypeArguments: memoized((type: TS.Type) => {
      const { target, remote } = type as NativeType;
      return target ? checker.getTypeArguments(remote).map(wrap.type) : [];
    }),
    isArrayType: (type: NativeType) =>
      /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? '') &&
      !!type.target &&
      isArrayTarget(type.target),
    isTupleType: ({ remote }: NativeType) => remote.isTupleType(),
    isTypeAssignableTo: (source: NativeType, target: NativeType) => assignability(target)(source),
    typeToString: memoized(({ remote }: NativeType) => checker.typeToString(remote)),
    typeToTypeNode(type: NativeType, from, flags) {
      const node = checker.typeToTypeNode(type.remote, from, flags);
      const spellsAlias = (flags & ts.NodeBuilderFlags.InTypeAlias) !== 0;
      let names: ((name: string) => TS.Symbol) | undefined;
      const symbolOf = (name: string): TS.Symbol =>
        (names ??= printedNamesOf(checker, wrap, type, spellsAlias))(name);
      if (node) printedNames.set(node, symbolOf);
      return node;
    },

    getResolvedSignature: memoized((node) => wrap.signature(checker.getResolvedSignature(node))),
    getSignatureFromDeclaration: (node) =>
      wrap.signature(checker.getSignatureFromDeclaration(node)),
    isOptionalParameter: (node) =>
      node.initializer ? checker.isOptionalParameter(node) : node.questionToken !== undefined,
    getConstantValue: (node) => checker.getConstantValue(node),

    ...mappedTypeQuestions(checker, wrap, CheckFlags.Mapped),
    filesOf: ({ remote }: NativeSymbol) =>
      remote.declarations.flatMap(({ path }) => program.fileAt(path) ?? []),
    hasReadonlyFlag: ({ remote }: NativeSymbol) => (remote.checkFlags & CheckFlags.Readonly) !== 0,
    constraintOf({ symbol, remote }: NativeType) {
      const isWritten = symbol.declarations?.some(
        (node) => ts.isTypeParameterDeclaration(node) && node.constraint,
      );
      return isWritten ? wrap.optionalType(remote.getConstraint()) : undefined;
    },
    inferredTypeOf: ({ remote }: NativeSignature) =>
      wrap.optionalType(remote.getTypeArguments()[0]),
    emitsCommonJs: (file) => program.emitsCommonJs(file),
    printedSymbolOf: (name) => printedNames.get(name.getSourceFile())?.(name.text),
    mapChildren: modules.ast['visitEachChild'] as TS.Checker['mapChildren'],
    printNode: (node) => api.printer.printNode(node),
    prefetch(members: readonly NativeSymbol[]) {
      const steps = members
        .filter(({ type }) => !type)
        .map((member) => fetchMember(modules.sync, checker, wrap, member));
      if (steps.length > 1) api.batch(...steps);
    },
  };
}
